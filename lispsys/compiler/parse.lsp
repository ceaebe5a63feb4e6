(* The first pass: from a definition to a tree, with macros expanded and every name resolved.

   A variable is (name special slot assigned).  A block is (name tags escape exit ac multiple).
   A tag is (name state label); its state is NIL, then SEEN once the parse has passed it, and LOOP
   if a GO goes back to it.  The second pass fills in the slots, exits and labels.

     (QUOTE value)            (VAR . variable)          (BOUND . variable), which checks for NOBIND
     (SETQ variable x)        (PROGN x ...)             (PROG1 x y)
     (IF test then else)      (OR x y)                  (SELECTQ x default (keys . x) ...)
     (BIND variables xs frame-name body)                (FRAME name body)
     (BLOCK block body)       (RETURN block x)          (TAGBODY tags x ...) with (TAG . tag) among them
     (GO . tag)               (CALL name x ...)         (APPLY* fn x ...)
     (MVLIST x)               (ONE x), just one value   (ASSEMBLE form vars outervars blocks)

   open.lsp and arithmetic.lsp add the nodes of the functions that compile open.)

(DEFINEQ

(\COMPILE
  (LAMBDA (NAME DEF)
    (* The LAP of DEF and of its subfunctions: a list of units, with that of NAME last.)
    (LET (\UNITS \VARS \OUTERVARS \BLOCKS)
      (\PARSE.FUNCTION NAME DEF)
      (DREVERSE \UNITS))))

(\PARSE.FUNCTION
  (LAMBDA (\FNNAME DEF)
    (* Compile DEF within the present scope, and add its unit to \UNITS.)
    (OR (AND (LISTP DEF) (MEMB (CAR DEF) '(LAMBDA NLAMBDA)) (LISTP (CDR DEF)))
        (ERROR \FNNAME "NOT COMPILEABLE." T))
    (LET ((\OUTERVARS (APPEND \VARS \OUTERVARS))
          (\BLOCKS (CONS NIL \BLOCKS))
          (SPECVARS SPECVARS) (LOCALVARS LOCALVARS) (GLOBALVARS GLOBALVARS)
          (TYPE (\DEFINITIONTYPE DEF))
          \VARS \FREEVARS \CALLSOUT \APPLIES)
      (\DECLARE.BODY (CDDR DEF))
      (LET* ((PARAMS (\PARSE.BIND (COND ((IGREATERP TYPE 1) (LIST (CADR DEF))) (T (CADR DEF)))))
             (BODY (PROGN (AND (EQ TYPE 2) (SETQ \VARS (CONS (CONS (LIST (CADR DEF)) PARAMS) \VARS)))
                          (\PARSE.BODY (CDDR DEF))))
             (CODE (\GEN.FUNCTION TYPE PARAMS
                                  (COND ((OR \CLEARVALUES (AND \APPLIES \SYSTEMCODE)) (\PARSE.MULTIPLE BODY))
                                        (T BODY)))))
        (SETQ \UNITS (CONS (LIST \FNNAME TYPE (MAPCAR PARAMS (FUNCTION CAR))
                                 (DREVERSE (MAPCAR \FREEVARS (FUNCTION CAR)))
                                 CODE)
                           \UNITS))
        \FNNAME))))

(\PARSE.SUBFUNCTION
  (LAMBDA (DEF)
    (\PARSE.FUNCTION (\PARSE.NEWNAME) DEF)))

(\PARSE.NEWNAME
  (LAMBDA NIL
    (* A name like FOOA0003 for a part of the function FOO.)
    (SETQ \SUBFNCOUNT (ADD1 \SUBFNCOUNT))
    (PACK* (COND ((IGREATERP (NCHARS \FNNAME) 100) (SUBSTRING \FNNAME 1 100)) (T \FNNAME))
           (SUBSTRING "A000" 1 (IMAX 1 (IDIFFERENCE 5 (NCHARS \SUBFNCOUNT))))
           \SUBFNCOUNT)))

(\PARSE
  (LAMBDA (FORM)
    (* The tree of FORM.)
    (PROG (NEW)
      AGAIN (COND ((OR (NULL FORM) (EQ FORM T) (AND (NLISTP FORM) (NOT (LITATOM FORM))))
                   (RETURN (LIST 'QUOTE FORM)))
                  ((AND \FORMHOOK (NEQ FORM (SETQ NEW (APPLY* \FORMHOOK FORM)))))
                  ((NLISTP FORM) (RETURN (\PARSE.REFERENCE FORM)))
                  ((NOT (LITATOM (CAR FORM))) (RETURN (\PARSE.APPLICATION FORM)))
                  ((NEQ FORM (SETQ NEW (\PARSE.MACRO FORM))))
                  ((\REDEFINEDP (CAR FORM)) (RETURN (\PARSE.CALL FORM)))
                  ((GETPROP (CAR FORM) '\MACRO) (SETQ NEW (APPLY* (GETPROP (CAR FORM) '\MACRO) FORM)))
                  (T (RETURN (OR (\PARSE.SPECIAL FORM) (\PARSE.OPEN FORM) (\PARSE.CALL FORM)))))
            (SETQ FORM NEW)
            (GO AGAIN))))

(\PARSE.MACRO
  (LAMBDA (FORM)
    (* FORM after one step of expansion by a user's macro, which may give instructions instead.)
    (LET ((MACRO (GETMACROPROP (CAR FORM) COMPILERMACROPROPS)))
      (COND (MACRO (LET* (\INSTRUCTIONS (NEW (\MACRO.APPLY FORM MACRO)))
                     (COND ((EQ NEW 'INSTRUCTIONS) `(ASSEMBLE NIL ,@(DREVERSE \INSTRUCTIONS)))
                           (T NEW))))
            (T FORM)))))

(\PARSE.SPECIAL
  (LAMBDA (FORM)
    (* The tree of a special form, or NIL if FORM is none.)
    (LET ((ARGS (CDR FORM)))
      (SELECTQ (CAR FORM)
        (QUOTE (AND (NULL (CDR ARGS)) (LIST 'QUOTE (CAR ARGS))))
        (COND (\PARSE.COND ARGS))
        (SETQ (\PARSE.SETQ (CAR ARGS) (COND ((CDDR ARGS) (CONS 'PROG1 (CDR ARGS))) (T (CADR ARGS)))))
        (AND (COND ((CDR ARGS) (LIST 'IF (\PARSE (CAR ARGS)) (\PARSE.SPECIAL (CONS 'AND (CDR ARGS))) '(QUOTE
                                                                                                       NIL)))
                   (T (\PARSE (OR (NULL ARGS) (CAR ARGS))))))
        (OR (COND ((CDR ARGS) (LIST 'OR (\PARSE (CAR ARGS)) (\PARSE.SPECIAL (CONS 'OR (CDR ARGS)))))
                  (T (\PARSE (CAR ARGS)))))
        (PROGN (\PARSE.BODY ARGS))
        (PROG1 (LIST 'PROG1 (\PARSE (CAR ARGS)) (\PARSE.BODY (CDR ARGS))))
        (PROG (\PARSE.PROG T (CAR ARGS) (CDR ARGS)))
        (GO (\PARSE.GO FORM))
        (RETURN (\PARSE.RETURN T (COND ((CDR ARGS) (CONS 'PROG1 ARGS)) (T (CAR ARGS)))))
        (\BLOCK (\PARSE.PROG (CAR ARGS) (CADR ARGS) (CDDR ARGS)))
        (\LEAVE (\PARSE.RETURN (CAR ARGS) (CADR ARGS)))
        (SELECTQ (\PARSE.SELECTQ (\PARSE (CAR ARGS)) (CDR ARGS)))
        (FUNCTION (\PARSE.FUNCTIONFORM (CAR ARGS) (CADR ARGS)))
        (\FRAME (LET ((NAME (\PARSE (CAR ARGS))))
                  (LET ((\BLOCKS (COND ((EQUAL NAME ''\PROTECT) (CONS NIL \BLOCKS)) (T \BLOCKS))))
                    (LIST 'FRAME NAME (\PARSE (CADR ARGS))))))
        (\MVLIST (LIST 'MVLIST (\PARSE.MULTIPLE (\PARSE (CAR ARGS)))))
        (\TREE (CAR ARGS))
        ((DECLARE CLISP:) (LIST 'QUOTE (CAR ARGS)))
        ((*) (LIST 'QUOTE ARGS))
        (CONSTANT (LIST 'QUOTE (EVAL (CAR ARGS))))
        (ASSEMBLE (\PARSE.ASSEMBLE FORM))
        NIL))))

(\PARSE.ALL
  (LAMBDA (FORMS)
    (* The trees of FORMS.  A dotted tail is the error that it is in the interpreter.)
    (COND ((LISTP FORMS) (CONS (\PARSE (CAR FORMS)) (\PARSE.ALL (CDR FORMS))))
          (FORMS (LIST (\PARSE.CALLOF '\ERROR (LIST '(QUOTE 25) (LIST 'QUOTE FORMS))))))))

(\PARSE.BODY
  (LAMBDA (FORMS)
    (COND ((NLISTP FORMS) '(QUOTE NIL))
          ((CDR FORMS) (CONS 'PROGN (MAPCAR FORMS (FUNCTION \PARSE))))
          (T (\PARSE (CAR FORMS))))))

(\PARSE.COND
  (LAMBDA (CLAUSES)
    (LET ((CLAUSE (CAR (LISTP CLAUSES))))
      (COND ((NLISTP CLAUSES) '(QUOTE NIL))
            ((NLISTP CLAUSE) (AND CLAUSE (\COMPLAIN CLAUSE "BAD COND CLAUSE")) (\PARSE.COND (CDR CLAUSES)))
            ((NULL (CDR CLAUSE)) (LIST 'OR (\PARSE (CAR CLAUSE)) (\PARSE.COND (CDR CLAUSES))))
            ((EQ (CAR CLAUSE) T) (\PARSE.BODY (CDR CLAUSE)))
            (T (LIST 'IF (\PARSE (CAR CLAUSE)) (\PARSE.BODY (CDR CLAUSE)) (\PARSE.COND (CDR CLAUSES))))))))

(\PARSE.SELECTQ
  (LAMBDA (KEY CLAUSES)
    (PROG (CASES)
      NEXT (COND ((NLISTP (CDR CLAUSES))
                  (RETURN `(SELECTQ ,KEY ,(\PARSE (CAR CLAUSES)) ,@(DREVERSE CASES))))
                 ((LISTP (CAR CLAUSES))
                  (SETQ CASES (CONS (CONS (OR (LISTP (CAAR CLAUSES)) (LIST (CAAR CLAUSES)))
                                          (\PARSE.BODY (CDAR CLAUSES)))
                                    CASES))))
           (SETQ CLAUSES (CDR CLAUSES))
           (GO NEXT))))

(\PARSE.VARIABLE
  (LAMBDA (NAME)
    (* The variable that NAME means here.  One that belongs to an enclosing function becomes special.)
    (OR (ASSOC NAME \VARS)
        (ASSOC NAME \FREEVARS)
        (LET ((OUTER (ASSOC NAME \OUTERVARS)))
          (COND (OUTER (\PARSE.SHARE OUTER))
                ((AND \FREEVARHOOK (NOT (\DECLAREDP NAME))) (APPLY* \FREEVARHOOK NAME)))
          (CAR (SETQ \FREEVARS (CONS (LIST NAME T NIL NIL) \FREEVARS)))))))

(\PARSE.SHARE
  (LAMBDA (VAR)
    (* Make VAR special.  That is too late once it has a slot, as in the midst of an ASSEMBLE.)
    (COND ((CADDR VAR) (\COMPLAIN (CAR VAR) "MUST BE DECLARED SPECIAL"))
          (T (RPLACA (CDR VAR) T)))))

(\PARSE.SHAREALL
  (LAMBDA (X)
    (* X will reach the interpreter, which must see whatever variables it names.)
    (PROG (VAR)
      NEXT (COND ((LISTP X) (\PARSE.SHAREALL (CAR X)) (SETQ X (CDR X)) (GO NEXT))
                 ((SETQ VAR (OR (ASSOC X \VARS) (ASSOC X \OUTERVARS))) (\PARSE.SHARE VAR))))))

(\PARSE.REFERENCE
  (LAMBDA (NAME)
    (COND ((ASSOC NAME \VARS) (CONS 'VAR (ASSOC NAME \VARS)))
          ((AND (GETPROP NAME '\CONSTANT) (NOT (ASSOC NAME \OUTERVARS)))
           (CONS 'QUOTE (GETPROP NAME '\CONSTANT)))
          (T
           (CONS (COND ((AND \CHECKBOUND (NOT (\GLOBALP NAME))) 'BOUND) (T 'VAR)) (\PARSE.VARIABLE NAME))))))

(\PARSE.SETQ
  (LAMBDA (NAME FORM)
    (COND ((AND NAME (NEQ NAME T) (LITATOM NAME))
           (LET ((VAR (\PARSE.VARIABLE NAME)))
             (RPLACA (CDDDR VAR) T)
             (LIST 'SETQ VAR (\PARSE FORM))))
          (T (\PARSE.CALLOF 'SET (LIST (LIST 'QUOTE NAME) (\PARSE FORM)))))))

(\PARSE.BIND
  (LAMBDA (NAMES)
    (* New variables for NAMES, which are added to \VARS.)
    (COND ((LISTP NAMES)
           (LET ((NAME (CAR NAMES)))
             (COND ((NOT (LITATOM NAME)) (\ERROR ER.LITATOM NAME))
                   ((OR (NULL NAME) (EQ NAME T)) (\ERROR ER.BINDNIL NAME))
                   (\SYSTEMCODE)
                   ((AND \NAMEDFRAMES (GETPROP NAME 'GLOBALVAR)) (\COMPLAIN NAME "IS GLOBAL")))
             (SETQ \VARS (CONS (LIST NAME (\SPECIALP NAME) NIL NIL) \VARS))
             (CONS (CAR \VARS) (\PARSE.BIND (CDR NAMES)))))
          (NAMES (\ERROR ER.LITATOM NAMES)))))

(\PARSE.APPLICATION
  (LAMBDA (FORM)
    (* The tree of a form whose head is not a literal atom.)
    (LET ((FN (CAR FORM)))
      (COND ((NOT (MEMB (CAR (LISTP FN)) '(LAMBDA NLAMBDA)))
             (COND ((AND (LISTP FN) (NEQ (CAR FN) 'FUNARG))
                    (\COMPLAIN FORM "NON ATOMIC CAR OF FORM")
                    (\PARSE (CONS 'APPLY* FORM)))
                   (T (\PARSE `(APPLY* (QUOTE ,FN) ,@(CDR FORM))))))
            (T (SELECTQ (\DEFINITIONTYPE FN)
                 (0 (COND ((AND \CHECKARGCOUNT (NEQ (LENGTH (CADR FN)) (LENGTH (CDR FORM))))
                           (\PARSE.CALLOF (\PARSE.SUBFUNCTION FN) (\PARSE.ALL (CDR FORM))))
                          (T (\PARSE.LAMBDA (CADR FN) (\PARSE.ALL (CDR FORM)) (CDDR FN)))))
                 (1 (\PARSE.LAMBDA (CADR FN) (\PARSE.QUOTED (CDR FORM)) (CDDR FN)))
                 (2 (\PARSE.CALLOF (\PARSE.SUBFUNCTION FN) (\PARSE.ALL (CDR FORM))))
                 (\PARSE.LAMBDA (LIST (CADR FN)) (\PARSE.QUOTED (LIST (CDR FORM))) (CDDR FN))))))))

(\PARSE.QUOTED
  (LAMBDA (ARGS)
    (* The trees of arguments that are passed unevaluated.)
    (\PARSE.SHAREALL ARGS)
    (MAPCAR ARGS (FUNCTION (LAMBDA (ARG) (LIST 'QUOTE ARG))))))

(\PARSE.LAMBDA
  (LAMBDA (NAMES VALUES BODY)
    (LET ((\VARS \VARS) (SPECVARS SPECVARS) (LOCALVARS LOCALVARS) (GLOBALVARS GLOBALVARS))
      (\DECLARE.BODY BODY)
      (LIST 'BIND (\PARSE.BIND NAMES) VALUES NIL (\PARSE.BODY BODY)))))

(\PARSE.PROG
  (LAMBDA (NAME BINDINGS BODY)
    (* A PROG is the block named T.)
    (LET ((VALUES (MAPCAR BINDINGS (FUNCTION (LAMBDA (BINDING) (\PARSE (\BINDING.FORM BINDING))))))
          (\VARS \VARS) (SPECVARS SPECVARS) (LOCALVARS LOCALVARS) (GLOBALVARS GLOBALVARS))
      (\DECLARE.BODY BODY)
      (LIST 'BIND (\PARSE.BIND (MAPCAR BINDINGS (FUNCTION \BINDING.NAME))) VALUES NIL
            (\PARSE.BLOCK NAME BODY)))))

(\PARSE.BLOCK
  (LAMBDA (NAME BODY)
    (LET* ((TAGS (\PARSE.TAGS BODY))
           (BLOCK (LIST NAME TAGS NIL NIL NIL NIL))
           (\BLOCKS (CONS BLOCK \BLOCKS))
           (STATEMENTS (MAPCAR BODY (FUNCTION (LAMBDA (FORM)
                                                (COND ((LISTP FORM) (\PARSE FORM))
                                                      ((CADR (ASSOC FORM TAGS)) '(QUOTE NIL))
                                                      (T (RPLACA (CDR (ASSOC FORM TAGS)) 'SEEN)
                                                         (CONS 'TAG (ASSOC FORM TAGS)))))))))
      (LIST 'BLOCK BLOCK (COND ((CADDR BLOCK) (\PARSE.CATCHER BLOCK STATEMENTS))
                               (T `(PROGN (TAGBODY ,TAGS ,@STATEMENTS) (QUOTE NIL))))))))

(\PARSE.TAGS
  (LAMBDA (BODY)
    (LET (TAGS)
      (MAPC BODY (FUNCTION (LAMBDA (FORM)
                             (COND ((LISTP FORM))
                                   ((NOT (ASSOC FORM TAGS)) (SETQ TAGS (CONS (LIST FORM NIL NIL) TAGS)))
                                   (FORM (\COMPLAIN FORM "MULTIPLY DEFINED TAG"))))))
      TAGS)))

(\PARSE.GO
  (LAMBDA (FORM)
    (* NIL on \BLOCKS marks the edge of a function or of an unwind-protect, which no jump may cross.)
    (PROG ((BLOCKS \BLOCKS) CROSSED TAG)
      NEXT (COND ((NULL BLOCKS)
                  (\COMPLAIN (CADR FORM)
                             (COND ((SOME \BLOCKS (FUNCTION LISTP)) "UNDEFINED TAG") (T "ILLEGAL GO")))
                  (RETURN (\PARSE.CALL FORM)))
                 ((NULL (CAR BLOCKS)) (SETQ CROSSED T))
                 ((NULL (SETQ TAG (ASSOC (CADR FORM) (CADAR BLOCKS)))))
                 (CROSSED (RETURN (\PARSE.ESCAPE (CAR BLOCKS) (LENGTH (MEMB TAG (CADAR BLOCKS))))))
                 (T (AND (CADR TAG) (RPLACA (CDR TAG) 'LOOP))
                    (RETURN (CONS 'GO TAG))))
           (SETQ BLOCKS (CDR BLOCKS))
           (GO NEXT))))

(\PARSE.RETURN
  (LAMBDA (NAME FORM)
    (PROG ((BLOCKS \BLOCKS) CROSSED)
      NEXT (COND ((NULL BLOCKS)
                  (\COMPLAIN \FNNAME "ILLEGAL RETURN")
                  (RETURN (\PARSE.CALL (LIST 'RETURN FORM))))
                 ((NULL (CAR BLOCKS)) (SETQ CROSSED T))
                 ((NEQ (CAAR BLOCKS) NAME))
                 (CROSSED (RETURN (\PARSE.ESCAPE (CAR BLOCKS) (LIST '\MVLIST FORM))))
                 (T (RETURN (LIST 'RETURN (CAR BLOCKS) (\PARSE FORM)))))
           (SETQ BLOCKS (CDR BLOCKS))
           (GO NEXT))))

(\PARSE.ESCAPE
  (LAMBDA (BLOCK FORM)
    (* Leave by way of a frame that the block will make, with the number of a tag or a list of values.)
    (OR (CADDR BLOCK) (RPLACA (CDDR BLOCK) (\PARSE.NEWNAME)))
    (\PARSE `(PROGN (\RETFROM (QUOTE ,(CADDR BLOCK)) (LIST ,FORM)) (\ERROR ER.RETURN NIL)))))

(\PARSE.CATCHER
  (LAMBDA (BLOCK STATEMENTS)
    (* The body of a block that \PARSE.ESCAPE may leave.)
    (LET ((WHY (LIST 'VAR '$$WHY NIL NIL T))
          (AGAIN (LIST 'AGAIN 'LOOP NIL))
          (TAGS (CADR BLOCK)))
      `(BIND (,(CDR WHY)) ((QUOTE 0)) NIL
             (TAGBODY (,AGAIN) (TAG . ,AGAIN)
                      (SETQ ,(CDR WHY)
                            (FRAME (QUOTE ,(CADDR BLOCK))
                                   (TAGBODY ,TAGS
                                            (SELECTQ ,WHY (QUOTE NIL)
                                                     ,@(MAPLIST TAGS (FUNCTION (LAMBDA (TAIL)
                                                                                 `((,(LENGTH TAIL)) GO
                                                                                   . ,(CAR TAIL))))))
                                            ,@STATEMENTS
                                            (RETURN ,BLOCK (QUOTE NIL)))))
                      (IF (TYPE SMALL ,WHY) (GO . ,AGAIN)
                          (RETURN ,BLOCK ,(\PARSE.CALLOF '\VALUES (LIST WHY)))))))))

(\PARSE.FUNCTIONFORM
  (LAMBDA (FN ENV)
    (COND ((MEMB (CAR (LISTP FN)) '(LAMBDA NLAMBDA)) (SETQ FN (\PARSE.SUBFUNCTION FN))))
    (SETQ FN (\RENAMED FN))
    (COND (ENV (\PARSE.SHAREALL ENV)
               (\PARSE.CALL (LIST 'FUNCTION FN ENV)))
          (T (LIST 'QUOTE FN)))))

(\PARSE.CALL
  (LAMBDA (FORM)
    (LET ((FN (CAR FORM)) (TYPE (\CALLTYPE (CAR FORM))) NEW)
      (COND ((EQ TYPE 1) (\PARSE.CALLOF FN (\PARSE.QUOTED (CDR FORM))))
            ((EQ TYPE 3) (\PARSE.CALLOF FN (\PARSE.QUOTED (LIST (CDR FORM)))))
            (TYPE (\PARSE.CALLOF FN (\PARSE.ALL (CDR FORM))))
            ((SETQ NEW (OR (AND (GETD '\CLISPEXPAND) (\CLISPEXPAND FORM))
                           (AND COMPILEUSERFN (APPLY* COMPILEUSERFN (CDR FORM) FORM))))
             (\PARSE NEW))
            (T
             (AND \NAMEDFRAMES (ASSOC FN \VARS) (\COMPLAIN FN "NO LONGER INTERPRETED AS FUNCTIONAL ARGUMENT"))
             (OR (MEMB FN ALAMS) (SETQ ALAMS (CONS FN ALAMS)))
             (\PARSE.CALLOF FN (\PARSE.ALL (CDR FORM))))))))

(\PARSE.CALLOF
  (LAMBDA (FN ARGS)
    (SETQ \CALLSOUT T)
    (COND ((MEMB FN '(EVAL ERRORSET APPLY))
           (SETQ \APPLIES T)
           (AND (EQ (CAAR ARGS) 'QUOTE) (\PARSE.SHAREALL (CADAR ARGS)))))
    (COND (FN `(CALL ,(\RENAMED FN) ,@ARGS))
          (T `(APPLY* (QUOTE NIL) ,@ARGS)))))

(\RENAMED
  (LAMBDA (FN)
    (* The name that FN has in the block being compiled.)
    (OR (CDR (ASSOC FN \RENAMES)) FN)))

(\PARSE.MULTIPLE
  (LAMBDA (TREE)
    (* TREE, made to leave N telling truly whether it gave several values: only a call can.)
    (SELECTQ (CAR TREE)
      ((CALL APPLY* GO RETURN TAGBODY) TREE)
      ((PROGN BIND FRAME) (RPLACA (LAST TREE) (\PARSE.MULTIPLE (CAR (LAST TREE)))) TREE)
      (IF (LIST 'IF (CADR TREE) (\PARSE.MULTIPLE (CADDR TREE)) (\PARSE.MULTIPLE (CADDDR TREE))))
      (OR (LIST 'OR (LIST 'ONE (CADR TREE)) (\PARSE.MULTIPLE (CADDR TREE))))
      (SELECTQ (MAPC (CDDDR TREE) (FUNCTION (LAMBDA (CASE) (RPLACD CASE (\PARSE.MULTIPLE (CDR CASE))))))
               (RPLACA (CDDR TREE) (\PARSE.MULTIPLE (CADDR TREE)))
               TREE)
      (BLOCK (RPLACA (LAST (CADR TREE)) T)
             (LIST 'BLOCK (CADR TREE) (\PARSE.MULTIPLE (CADDR TREE))))
      (LIST 'ONE TREE))))

(\PARSE.ASSEMBLE
  (LAMBDA (FORM)
    (* The statements wait for the second pass.  They may set any variable, and jump to any tag.)
    (SETQ \CALLSOUT T)
    (MAPC \VARS (FUNCTION (LAMBDA (VAR) (AND (LITATOM (CAR VAR)) (RPLACA (CDDDR VAR) T)))))
    (MAPC \BLOCKS (FUNCTION (LAMBDA (BLOCK)
                              (MAPC (CADR BLOCK)
                                    (FUNCTION (LAMBDA (TAG) (AND (CADR TAG) (RPLACA (CDR TAG) 'LOOP))))))))
    (LIST 'ASSEMBLE FORM \VARS \OUTERVARS \BLOCKS))))
STOP
