(* Analysis: a walk over a definition, which notes each name in one of these tables.

     CALL EFFECT PREDICATE     called for its value, for nothing, or as a test
     NLAMBDA APPLY ERROR       called and an NLAMBDA; only handed on; ppe, for a misplaced parenthesis
     REF SET SMASH TEST        a variable that the function binds; with FREE added, one that it does not
     ARGS BIND                 a parameter; bound and never used
     FETCH REPLACE CREATE RECORD PROP CLISP SPECVARS LOCALVARS

   A CONTEXT is what becomes of a form's value: EVAL, EFFECT, TEST or SMASH.)

(SETQ MSMACROPROPS (LIST 'MACRO))

(* Each macro that was expanded, with its definition then.)
(SETQ \MS.MACROS NIL)
(SETQ \MS.DEPTH 0)

(* \MS.FOUND has the tables, and \MS.BOUND the variables in scope. \MS.PARENT is the form in hand, \MS.UNDER
   the outermost that stands for it, and \MS.WATCH a function that sees each note. \MS.REMOTE is true in code
   that is run elsewhere. \MS.UNSURE is set by what may be CLISP that is not yet translated.)
(SPECVARS \MS.FOUND \MS.BOUND \MS.PARENT \MS.UNDER \MS.WATCH \MS.REMOTE \MS.UNSURE)

(DEFINEQ

(\MS.ANALYSIS
  (LAMBDA (DEFINITION FN)
    (* The tables for a definition or a form, as an association list. BIND has all its variables as yet.)
    (LET (\MS.UNSURE TABLES)
      (SETQ TABLES (\MS.WALK DEFINITION))
      (COND ((OR \MS.UNSURE (\MS.MAYBEINFIXP TABLES))
             (\MS.DWIMIFY DEFINITION FN)
             (\MS.WALK DEFINITION))
            (T TABLES)))))

(\MS.MAYBEINFIXP
  (LAMBDA (TABLES)
    (for TABLE in TABLES
       thereis (SELECTQ (CAR TABLE)
                 ((REFFREE TESTFREE SMASHFREE)
                  (for VAR in (CDR TABLE) thereis (\MS.INFIXP VAR (FASSOC 'BIND TABLES))))
                 (ERROR T)
                 NIL))))

(\MS.INFIXP
  (LAMBDA (NAME VARIABLES)
    (* True if NAME may be CLISP. So many names have hyphens that those count only after an operand.)
    (LET ((AT (STRPOSL CLISPCHARRAY NAME)))
      (AND AT
           (NOT (BOUNDP NAME))
           (OR (EQ AT 1)
               (NEQ (NTHCHAR NAME AT) '-)
               (LET ((OPERAND (SUBATOM NAME 1 (SUB1 AT))))
                 (OR (NUMBERP OPERAND) (FMEMB OPERAND VARIABLES) (BOUNDP OPERAND))))))))

(\MS.DWIMIFY
  (LAMBDA (DEFINITION FN)
    (* As the compiler would, since asking about a program must neither respell it nor ask back.)
    (RESETVARS ((DWIMESSGAG T) \COMPILINGCLISP)
      (ERRORSET (LIST '\WALKTOP (KWOTE DEFINITION) ''COMPILE (KWOTE FN))))))

(\MS.WALK
  (LAMBDA (DEFINITION \MS.WATCH)
    (LET (\MS.FOUND \MS.BOUND \MS.PARENT \MS.UNDER \MS.REMOTE)
      (COND ((\MS.LAMBDAOF DEFINITION)
             (for VAR inside (EXPR.PARAMETERS (\MS.LAMBDAOF DEFINITION)) do (\MS.NOTE 'ARGS VAR))
             (\MS.LAMBDA DEFINITION 'EVAL))
            (T (\MS.FORM DEFINITION 'EVAL)))
      (for TABLE in \MS.FOUND do (RPLACD TABLE (DREVERSE (CDR TABLE))))
      \MS.FOUND)))

(\MS.NOTE
  (LAMBDA (NAME ITEM)
    (LET ((TABLE (FASSOC NAME \MS.FOUND)))
      (AND \MS.WATCH (APPLY* \MS.WATCH NAME ITEM))
      (COND ((NULL TABLE) (push \MS.FOUND (LIST NAME ITEM)))
            ((NOT (FMEMB ITEM (CDR TABLE))) (RPLACD TABLE (CONS ITEM (CDR TABLE))))))))

(\MS.NAMEP
  (LAMBDA (X)
    (* False too of the variables that translations make up, which begin with two dollar signs.)
    (AND X (NEQ X T) (LITATOM X)
         (NOT (AND (EQ (CHCON1 X) (CONSTANT (CHCON1 "$"))) (STRPOS "$$" X 1 NIL T))))))

(\MS.VARIABLE
  (LAMBDA (VAR CONTEXT)
    (AND (\MS.NAMEP VAR)
         (\MS.NOTE (COND ((FMEMB VAR \MS.BOUND) (SELECTQ CONTEXT ((SET SMASH TEST) CONTEXT) 'REF))
                         (T (SELECTQ CONTEXT (SET 'SETFREE) (SMASH 'SMASHFREE) (TEST 'TESTFREE) 'REFFREE)))
                   VAR))))

(\MS.BIND
  (LAMBDA (VAR)
    (COND ((\MS.NAMEP VAR) (\MS.NOTE 'BIND VAR) (push \MS.BOUND VAR)))))

(\MS.CALL
  (LAMBDA (FN CONTEXT)
    (\MS.NOTE (COND (\MS.REMOTE 'APPLY) (T (SELECTQ CONTEXT (EFFECT 'EFFECT) (TEST 'PREDICATE) 'CALL))) FN)))

(\MS.ARGUMENTS
  (LAMBDA (FORMS)
    (for FORM in FORMS do (\MS.FORM FORM 'EVAL))))

(\MS.LAMBDAOF
  (LAMBDA (X)
    (* X, if it is a LAMBDA or NLAMBDA expression; or the one that it has been translated to.)
    (AND (LISTP X)
         (COND ((FMEMB (CAR X) '(LAMBDA NLAMBDA)) (AND (LISTP (CDR X)) X))
               ((FMEMB (CAR X) LAMBDASPLST) (OR (\TRANSLATION X) (PROG1 NIL (SETQ \MS.UNSURE T))))))))

(\MS.LAMBDA
  (LAMBDA (\MS.PARENT CONTEXT)
    (LET ((\MS.BOUND \MS.BOUND) (DEFINITION (\MS.LAMBDAOF \MS.PARENT)))
      (for VAR inside (EXPR.PARAMETERS DEFINITION) do (\MS.BIND VAR))
      (for FORMS on (EXPR.BODY DEFINITION)
         do (\MS.FORM (CAR FORMS) (COND ((CDR FORMS) 'EFFECT) (T CONTEXT)))))))

(\MS.FORM
  (LAMBDA (FORM CONTEXT)
    (COND ((LITATOM FORM) (\MS.VARIABLE FORM CONTEXT))
          ((LISTP FORM) (\MS.LIST FORM CONTEXT)))))

(\MS.LIST
  (LAMBDA (\MS.PARENT CONTEXT)
    (LET* ((FORM \MS.PARENT) (FN (CAR FORM)) (TEMPLATE (GETTEMPLATE FN)))
      (COND ((AND (EQ CONTEXT 'SMASH) (\MS.PARTP FN))
             (* To smash a part of a list is to smash the list.)
             (OR TEMPLATE (\MS.CALL FN CONTEXT))
             (\MS.FORM (EXP.ARG1 FORM) 'SMASH)
             (\MS.ARGUMENTS (CDDR FORM)))
            ((EQ TEMPLATE 'MACRO) (\MS.MACRO FORM (GETPROP FN 'MACRO) CONTEXT))
            ((EQ (CAR (LISTP TEMPLATE)) 'MACRO) (\MS.MACRO FORM (CDR TEMPLATE) CONTEXT))
            (TEMPLATE (LET ((\MS.BOUND \MS.BOUND))
                        (COND ((EQ (CAR (LISTP TEMPLATE)) '!) (\MS.FIT FORM (CDR TEMPLATE) CONTEXT))
                              (T (\MS.CALL FN CONTEXT) (\MS.FIT (CDR FORM) TEMPLATE CONTEXT)))))
            ((\MS.LAMBDAOF FORM) (LET ((\MS.REMOTE T)) (\MS.LAMBDA FORM 'EVAL)))
            ((LITATOM FN) (\MS.NAMEDCALL FORM CONTEXT))
            ((\MS.LAMBDAOF FN)
             (AND (EQ (CAR (\MS.LAMBDAOF FN)) 'LAMBDA) (\MS.ARGUMENTS (CDR FORM)))
             (\MS.LAMBDA FN CONTEXT))
            (T (\MS.MISPLACED FORM))))))

(\MS.PARTP
  (LAMBDA (FN)
    (AND (LITATOM FN) (OR (FMEMB FN '(NTH FNTH LAST FLAST NLEFT)) (\CXRSTEPS FN)))))

(\MS.MISPLACED
  (LAMBDA (FORMS)
    (\MS.NOTE 'ERROR 'ppe)
    (\MS.ARGUMENTS FORMS)))

(\MS.NAMEDCALL
  (LAMBDA (FORM CONTEXT)
    (LET* ((FN (CAR FORM)) (DEFINED (OR (GETD FN) (GETPROP FN 'EXPR))) MACRO)
      (COND ((COND (DEFINED (FMEMB (ARGTYPE DEFINED) '(1 3)))
                   (T (OR (FMEMB FN NLAMA) (FMEMB FN NLAML) (\MS.RELATED FN '\NLAMBDA))))
             (\MS.CALL FN CONTEXT)
             (OR \MS.REMOTE (\MS.NOTE 'NLAMBDA FN)))
            (DEFINED (\MS.CALL FN CONTEXT) (\MS.ARGUMENTS (CDR FORM)))
            ((SETQ MACRO (GETMACROPROP FN MSMACROPROPS)) (\MS.MACRO FORM MACRO CONTEXT))
            ((GETPROP FN '\MACRO) (\MS.INSTEAD FORM (APPLY* (GETPROP FN '\MACRO) FORM) CONTEXT))
            ((AND (GETPROP FN 'CLISPWORD) (\MS.CLISP FORM CONTEXT)))
            (T (AND (OR (FMEMB FN \MS.BOUND) (GETPROP FN 'CLISPWORD) (\MS.INFIXP FN \MS.BOUND)
                        (NOT (U-CASEP FN)))
                    (SETQ \MS.UNSURE T))
               (\MS.CALL FN CONTEXT)
               (\MS.ARGUMENTS (CDR FORM)))))))

(\MS.INSTEAD
  (LAMBDA (FORM MEANING CONTEXT)
    (LET ((\MS.UNDER (OR \MS.UNDER FORM)))
      (\MS.FORM MEANING CONTEXT)
      T)))

(\MS.MACRO
  (LAMBDA (FORM MACRO CONTEXT)
    (* A macro that fails, declines, talks to the compiler or goes on without end is taken for a function.)
    (LET ((EXPANSION (AND (NOT (\MACRO.CALLSP MACRO UNSAFEMACROATOMS))
                          (ILESSP \MS.DEPTH 100)
                          (ERRORSET (LIST '\MACRO.APPLY (KWOTE FORM) (KWOTE MACRO)))))
          (\MS.DEPTH (ADD1 \MS.DEPTH)))
      (COND ((FMEMB (CAR FORM) '(printout PRINTOUT)) (\MS.NOTE 'CLISP 'printout))
            (T (\MS.CALL (CAR FORM) CONTEXT)))
      (OR (FASSOC (CAR FORM) \MS.MACROS)
          (push \MS.MACROS (CONS (CAR FORM) (COPY (GETMACROPROP (CAR FORM) MSMACROPROPS)))))
      (COND ((AND EXPANSION (NEQ (CAR EXPANSION) FORM)) (\MS.INSTEAD FORM (CAR EXPANSION) CONTEXT))
            (T (\MS.ARGUMENTS (CDR FORM)))))))

(\MS.CLISP
  (LAMBDA (FORM CONTEXT)
    (* True if the statement could be analyzed. Most need their translation for that.)
    (LET ((TRANSLATION (\TRANSLATION FORM)) (WORD (\CLWORD (CAR FORM))))
      (OR TRANSLATION (SETQ \MS.UNSURE T))
      (AND (OR TRANSLATION (EQ WORD 'type?))
           (SELECTQ WORD
             ((fetch ffetch) (\MS.ACCESS FORM 'FETCH))
             ((replace freplace /replace) (\MS.ACCESS FORM 'REPLACE))
             (create (\MS.CREATE FORM))
             (type? (\MS.NOTE 'RECORD (EXP.ARG1 FORM)) (\MS.ARGUMENTS (CDDR FORM)) T)
             (PROGN (SELECTQ (CAR (GETPROP (CAR FORM) 'CLISPWORD))
                      (RECORDTRAN (\MS.NOTE 'RECORD (EXP.ARG1 FORM)))
                      (FORWORD (for X in FORM when (\CLWORD X 'FORWORD) do (\MS.NOTE 'CLISP (\CLWORD X))))
                      ((IFWORD CHANGETRAN) NIL)
                      (\MS.NOTE 'CLISP WORD))
                    (\MS.INSTEAD FORM TRANSLATION CONTEXT)))))))

(\MS.ACCESS
  (LAMBDA (FORM TABLE)
    (for PATH on (MKLIST (COND ((LITATOM (EXP.ARG1 FORM)) (\FIELDPATH (EXP.ARG1 FORM))) (T (EXP.ARG1 FORM))))
       do (\MS.NOTE (COND ((NULL (CDR PATH)) TABLE) ((RECLOOK (CAR PATH)) 'RECORD) (T 'FETCH)) (CAR PATH)))
    (for X in (CDDR FORM) unless (FMEMB (\CLWORD X) '(of with)) do (\MS.FORM X 'EVAL))
    T))

(\MS.CREATE
  (LAMBDA (FORM)
    (\MS.NOTE 'CREATE (EXP.ARG1 FORM))
    (bind PREVIOUS for ITEMS on (CDDR FORM)
       do (COND ((EQ (CADR ITEMS) '_) (\MS.NOTE 'REPLACE (CAR ITEMS)))
                ((NOT (OR (EQ (CAR ITEMS) '_) (\CLWORD (CAR ITEMS) 'RECORDWORD)))
                 (\MS.FORM (CAR ITEMS) (COND ((EQ (\CLWORD PREVIOUS) 'smashing) 'SMASH) (T 'EVAL)))))
          (SETQ PREVIOUS (CAR ITEMS)))
    T))

(\MS.FIT
  (LAMBDA (X TEMPLATE CONTEXT)
    (* Analyzes X by the template. CONTEXT is that of the call which X is part of.)
    (COND ((NLISTP TEMPLATE) (\MS.FITWORD X TEMPLATE CONTEXT))
          (T (SELECTQ (CAR TEMPLATE)
               (BOTH (\MS.FIT X (EXP.ARG1 TEMPLATE) CONTEXT) (\MS.FIT X (EXP.ARG2 TEMPLATE) CONTEXT))
               (IF (\MS.FIT X
                            (COND ((COND ((LITATOM (EXP.ARG1 TEMPLATE))
                                          (AND (OR (LISTP X) (NEQ (EXP.ARG1 TEMPLATE) 'CDR))
                                               (APPLY* (EXP.ARG1 TEMPLATE) X)))
                                         (T (\MS.EVALFOR X (EXP.ARG1 TEMPLATE))))
                                   (EXP.ARG2 TEMPLATE))
                                  (T (EXP.ARG3 TEMPLATE)))
                            CONTEXT))
               (@ (\MS.FIT (\MS.EVALFOR X (EXP.ARG1 TEMPLATE)) (\MS.EVALFOR X (EXP.ARG2 TEMPLATE)) CONTEXT))
               (MACRO (AND (LISTP X) (\MS.INSTEAD X (\MACRO.APPLY X (CDR TEMPLATE)) CONTEXT)))
               (REMOTE (LET ((\MS.REMOTE T)) (\MS.FIT X (EXP.ARG1 TEMPLATE) 'EVAL)))
               (QUOTED (COND ((AND (\MS.QUOTEDP X) (LITATOM (EXP.ARG1 X)))
                              (\MS.FIT (EXP.ARG1 X) (EXP.ARG1 TEMPLATE) CONTEXT))
                             (T (\MS.FORM X 'EVAL))))
               (\MS.FITLIST X TEMPLATE CONTEXT))))))

(\MS.EVALFOR
  (LAMBDA (X FORM)
    (EVALA FORM (LIST (CONS 'EXPR X)))))

(\MS.QUOTEDP
  (LAMBDA (X)
    (EQ (CAR (LISTP X)) 'QUOTE)))

(\MS.FITLIST
  (LAMBDA (ITEMS TEMPLATE CONTEXT)
    (PROG NIL
      LP  (COND ((NLISTP ITEMS) (RETURN NIL))
                ((NLISTP TEMPLATE)
                 (RETURN (COND ((EQ TEMPLATE 'PPE) (\MS.MISPLACED ITEMS))
                               (T (\MS.FITWORD ITEMS TEMPLATE CONTEXT)))))
                ((EQ (CAR TEMPLATE) '..)
                 (* As many as leave one item for each of the templates that follow.)
                 (to (IDIFFERENCE (LENGTH ITEMS) (LENGTH (CDDR TEMPLATE)))
                    do (\MS.FIT (pop ITEMS) (CADR TEMPLATE) CONTEXT))
                 (SETQ TEMPLATE (CDDR TEMPLATE)))
                (T (\MS.FIT (pop ITEMS) (pop TEMPLATE) CONTEXT)))
          (GO LP))))

(\MS.FITWORD
  (LAMBDA (X WORD CONTEXT)
    (SELECTQ WORD
      (NIL NIL)
      ((EVAL EFFECT TEST SMASH) (\MS.FORM X WORD))
      (RETURN (\MS.FORM X CONTEXT))
      (TESTRETURN (\MS.FORM X (COND ((EQ CONTEXT 'TEST) 'TEST) (T 'EVAL))))
      (SET (COND ((LISTP X) (\MS.MISPLACED (LIST X))) (T (\MS.VARIABLE X 'SET))))
      (BIND (\MS.BIND X))
      (BINDINGS (for BINDING in X when (LISTP BINDING) do (\MS.FIT (CDR BINDING) '(EVAL .. EFFECT)))
                (for BINDING in X do (\MS.BIND (\BINDING.NAME BINDING))))
      (CALL (AND (\MS.NAMEP X) (\MS.CALL X CONTEXT)))
      (LAMBDA (COND ((\MS.LAMBDAOF X) (\MS.LAMBDA X CONTEXT)) (X (\MS.MISPLACED (LIST X)))))
      ((FUNCTION FUNCTIONAL) (\MS.FUNCTION X WORD))
      (EVALQT (COND ((\MS.QUOTEDP X) (\MS.FIT (EXP.ARG1 X) '(REMOTE EVAL))) (T (\MS.FORM X 'EVAL))))
      (PROP
       (COND ((\MS.QUOTEDP X) (for NAME inside (EXP.ARG1 X) when (LITATOM NAME) do (\MS.NOTE 'PROP NAME)))
             (T (\MS.FORM X 'EVAL))))
      ((FETCH REPLACE RECORD CREATE CLISP SPECVARS LOCALVARS) (AND (\MS.NAMEP X) (\MS.NOTE WORD X)))
      (DECLARATION (AND (FMEMB (CAR (LISTP X)) '(SPECVARS LOCALVARS))
                        (for VAR in (CDR X) do (\MS.FITWORD VAR (CAR X)))))
      (INSTRUCTION (SELECTQ (CAR (LISTP X))
                     ((CQ CQ2 CV CV2) (\MS.ARGUMENTS (CDR X)))
                     (VAR (\MS.FORM (CAR (LAST (EXP.ARG1 X))) 'EVAL))
                     (SETQ (\MS.VARIABLE (EXP.ARG1 X) 'SET))
                     NIL))
      (PPE (AND X (\MS.MISPLACED (LIST X))))
      (\MS.FORM X 'EVAL))))

(\MS.FUNCTION
  (LAMBDA (X WORD)
    (* A functional argument. With FUNCTION in both the template and the form, compiled code calls it
       directly.)
    (COND ((FMEMB (CAR (LISTP X)) '(QUOTE FUNCTION))
           (LET ((\MS.REMOTE (OR \MS.REMOTE (NEQ WORD 'FUNCTION) (NEQ (CAR X) 'FUNCTION))))
             (\MS.FITWORD (EXP.ARG1 X) (COND ((LITATOM (EXP.ARG1 X)) 'CALL) (T 'LAMBDA)) 'EVAL)))
          (T (\MS.FORM X 'EVAL)))))
)
STOP
