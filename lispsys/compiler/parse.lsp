(* The first pass: from a definition to a tree, with macros expanded and every name resolved.
   records.lsp has the fields.  The nodes, with a dash for a datum that is not used:

     (QUOTE value)             (VAR variable)            (BOUND variable), which checks for NOBIND
     (SETQ variable x)         (PROGN - x ...)           (PROG1 - x y)
     (IF - test then else)     (OR - x y)                (SELECTQ lists-of-keys x default case ...)
     (FRAME - name body)       (BIND (frame-name variable ...) body value ...)
     (BLOCK block body)        (RETURN block x)          (TAGBODY tags x ...), with (TAG tag) among them
     (GO tag)                  (CALL name x ...)         (APPLY* - fn x ...)
     (MVLIST - x)              (ONE - x), just one value
     (ATLOAD form), the value that the form has when the code is loaded
     (ASSEMBLE (form variables outer-variables blocks))

   open.lsp and arithmetic.lsp add the nodes of the functions that compile open.)

(* No form is expanded more often than this, one expansion after another.)
(\CONSTANTS (EXPANSIONS.LIMIT 1000))

(DEFINEQ

(\COMPILE
  (LAMBDA (NAME DEF)
    (* The LAP of DEF and of its subfunctions: a list of units, with that of NAME last.)
    (LET ((\SUBFNCOUNT 0) \UNITS \VARS \OUTERVARS \BLOCKS)
      (\PARSE.FUNCTION NAME DEF)
      (DREVERSE \UNITS))))

(\PARSE.FUNCTION
  (LAMBDA (\FNNAME DEF)
    (* Compile DEF within the present scope, and add its unit to \UNITS.  \VARS gets ((name)) for the
       variable of a nospread LAMBDA.)
    (OR (AND (LISTP DEF) (MEMB (CAR DEF) '(LAMBDA NLAMBDA)) (LISTP (CDR DEF)))
        (ERROR \FNNAME "NOT COMPILEABLE." T))
    (LET ((\OUTERVARS (APPEND \VARS \OUTERVARS))
          (\BLOCKS (CONS NIL \BLOCKS))
          (SPECVARS SPECVARS) (LOCALVARS LOCALVARS) (GLOBALVARS GLOBALVARS)
          (TYPE (\DEFINITIONTYPE DEF))
          \VARS \FREEVARS \CALLSOUT \APPLIES \SP \LABELNAMES PARAMS BODY CODE)
      (\DECLARE.BODY (CDDR DEF))
      (SETQ PARAMS (\PARSE.BIND (COND ((IGEQ TYPE TAKES.ANYVALUES) (LIST (CADR DEF))) (T (CADR DEF)))))
      (AND (EQ TYPE TAKES.ANYVALUES) (SETQ \VARS (CONS (LIST (LIST (CADR DEF))) \VARS)))
      (SETQ BODY (\PARSE.BODY (CDDR DEF)))
      (AND (OR \CLEARVALUES (AND \APPLIES \SYSTEMCODE)) (SETQ BODY (\PARSE.MULTIPLE BODY)))
      (SETQ CODE (\GEN.FUNCTION TYPE PARAMS BODY))
      (SETQ \UNITS (CONS (LIST \FNNAME TYPE (MAPCAR PARAMS (FUNCTION LISPVAR.NAME))
                               (DREVERSE (MAPCAR \FREEVARS (FUNCTION LISPVAR.NAME)))
                               CODE \LABELNAMES)
                         \UNITS))
      \FNNAME)))

(\PARSE.SUBFUNCTION
  (LAMBDA (DEF)
    (\PARSE.FUNCTION (\PARSE.NEWNAME "A000" (SETQ \SUBFNCOUNT (ADD1 \SUBFNCOUNT))) DEF)))

(\PARSE.NEWNAME
  (LAMBDA (PADDING NUMBER)
    (* A name like FOOA0003 for a part of the function FOO.)
    (PACK* (COND ((IGREATERP (NCHARS \FNNAME) 100) (SUBSTRING \FNNAME 1 100)) (T \FNNAME))
           (SUBSTRING PADDING 1 (IMAX 1 (IDIFFERENCE 5 (NCHARS NUMBER))))
           NUMBER)))

(\PARSE
  (LAMBDA (FORM)
    (* The tree of FORM.)
    (PROG ((EXPANSIONS 0) NEW)
            (AND \SYSTEMCODE (STRINGP FORM) (SETQ FORM (\PACK.FORM FORM)))
      AGAIN (COND ((AND (NLISTP FORM) (OR (NULL FORM) (EQ FORM T) (NOT (LITATOM FORM))))
                   (AND (OR (NULL COMPILETYPELST) (EQ FORM (SETQ NEW (\PARSE.DATUM FORM))))
                        (RETURN (LIST 'QUOTE FORM))))
                  ((AND \FORMHOOK (NEQ FORM (SETQ NEW (APPLY* \FORMHOOK FORM)))))
                  ((NLISTP FORM) (RETURN (\PARSE.REFERENCE FORM)))
                  ((NOT (LITATOM (CAR FORM))) (RETURN (\PARSE.APPLICATION FORM)))
                  ((NEQ FORM (SETQ NEW (\PARSE.MACRO FORM))))
                  ((\REDEFINEDP (CAR FORM)) (RETURN (\PARSE.CALL FORM)))
                  ((SETQ NEW (GETPROP (CAR FORM) '\MACRO)) (SETQ NEW (APPLY* NEW FORM)))
                  ((SETQ NEW (OR (\PARSE.SPECIAL FORM) (\PARSE.OPEN FORM))) (RETURN NEW))
                  ((OR (\CALLTYPE (CAR FORM)) (NULL (SETQ NEW (\PARSE.TRANSLATION FORM))))
                   (RETURN (\PARSE.CALL FORM))))
            (AND (IGREATERP (SETQ EXPANSIONS (ADD1 EXPANSIONS)) EXPANSIONS.LIMIT)
                 (ERROR (OR (CAR (LISTP FORM)) FORM) "is a macro whose expansion never ends" T))
            (SETQ FORM NEW)
            (GO AGAIN))))

(\PARSE.DATUM
  (LAMBDA (X)
    (* What COMPILETYPELST would have compiled in place of X.)
    (LET ((ENTRY (AND (NOT (OR (ATOM X) \SYSTEMCODE)) (ASSOC (TYPENAME X) COMPILETYPELST))))
      (COND (ENTRY (APPLY* (CDR ENTRY) X)) (T X)))))

(\PARSE.MACRO
  (LAMBDA (FORM)
    (* FORM after one step of expansion by a user's macro, which may give instructions instead.)
    (LET ((MACRO (GETMACROPROP (CAR FORM) COMPILERMACROPROPS)))
      (COND (MACRO (LET* (\INSTRUCTIONS (NEW (\MACRO.APPLY FORM MACRO)))
                     (COND ((EQ NEW 'INSTRUCTIONS) `(ASSEMBLE NIL ,@(DREVERSE \INSTRUCTIONS)))
                           (T NEW))))
            (T FORM)))))

(\PARSE.TRANSLATION
  (LAMBDA (FORM)
    (* What CLISP or the user would have compiled for a form whose head is no function, or NIL.)
    (OR (AND (GETD '\CLISPEXPAND) (\CLISPEXPAND FORM))
        (AND COMPILEUSERFN (APPLY* COMPILEUSERFN (CDR FORM) FORM)))))

(\PARSE.SPECIAL
  (LAMBDA (FORM)
    (* The tree of a special form, or NIL if FORM is none.)
    (LET ((ARGS (CDR FORM)))
      (SELECTQ (CAR FORM)
        (QUOTE (AND (NULL (CDR ARGS)) (LIST 'QUOTE (CAR ARGS))))
        (COND (\PARSE.COND ARGS))
        (SETQ (\PARSE.SETQ (CAR ARGS) (\PARSE.FIRSTOF (CDR ARGS))))
        (AND (COND ((CDR ARGS) (\PARSE.IF (\PARSE (CAR ARGS)) (\PARSE.SPECIAL (CONS 'AND (CDR ARGS))) ''NIL))
                   (T (\PARSE (OR (NULL ARGS) (CAR ARGS))))))
        (OR (COND ((CDR ARGS) (LIST 'OR NIL (\PARSE (CAR ARGS)) (\PARSE.SPECIAL (CONS 'OR (CDR ARGS)))))
                  (T (\PARSE (CAR ARGS)))))
        (PROGN (\PARSE.BODY ARGS))
        (PROG1 (LIST 'PROG1 NIL (\PARSE (CAR ARGS)) (\PARSE.DISCARD (\PARSE.BODY (CDR ARGS)))))
        (PROG (\PARSE.PROG T (CAR ARGS) (CDR ARGS)))
        (GO (\PARSE.GO FORM))
        (RETURN (\PARSE.RETURN T (\PARSE.FIRSTOF ARGS)))
        (\BLOCK (\PARSE.PROG (CAR ARGS) (CADR ARGS) (CDDR ARGS)))
        (\LEAVE (\PARSE.RETURN (CAR ARGS) (CADR ARGS)))
        (SELECTQ (\PARSE.SELECTQ (\PARSE (CAR ARGS)) (CDR ARGS)))
        (FUNCTION (\PARSE.FUNCTIONFORM (CAR ARGS) (CADR ARGS)))
        (\FRAME (LET ((NAME (\PARSE (CAR ARGS))))
                  (LET ((\BLOCKS (COND ((EQUAL NAME ''\PROTECT) (CONS NIL \BLOCKS)) (T \BLOCKS))))
                    (LIST 'FRAME NIL NAME (\PARSE (CADR ARGS))))))
        (\MVLIST (LIST 'MVLIST NIL (\PARSE.MULTIPLE (\PARSE (CAR ARGS)))))
        (\TREE (CAR ARGS))
        ((DECLARE CLISP: *) (LIST 'QUOTE (CAR (LISTP ARGS))))
        (CONSTANT (LET ((VALUE (EVAL (CAR ARGS))))
                    (COND ((AND LCFIL (\UNPRINTABLE VALUE)) (LIST 'ATLOAD (CAR ARGS)))
                          (T (LIST 'QUOTE VALUE)))))
        (LOADTIMECONSTANT (LIST 'ATLOAD (CAR ARGS)))
        (ASSEMBLE (\PARSE.ASSEMBLE FORM))
        NIL))))

(\PARSE.FIRSTOF
  (LAMBDA (FORMS)
    (* A form that evaluates all of FORMS and gives the value of the first.)
    (COND ((CDR FORMS) (CONS 'PROG1 FORMS)) (T (CAR FORMS)))))

(\PARSE.ALL
  (LAMBDA (FORMS)
    (* The trees of FORMS.  A dotted tail is the error that it is in the interpreter.)
    (COND ((LISTP FORMS) (CONS (\PARSE (CAR FORMS)) (\PARSE.ALL (CDR FORMS))))
          (FORMS (LIST (\PARSE.CALLOF '\ERROR (LIST ''ER.CDRARGS (LIST 'QUOTE FORMS))))))))

(\PARSE.BODY
  (LAMBDA (FORMS)
    (* The tree of a PROGN, without the comments and other constants whose values are not used.)
    (PROG (TREE TREES)
           (OR (LISTP FORMS) (RETURN ''NIL))
      NEXT (SETQ TREE (\PARSE (CAR FORMS)))
           (COND ((LISTP (SETQ FORMS (CDR FORMS)))
                  (OR (EQ (NODE.KIND TREE) 'QUOTE) (SETQ TREES (CONS (\PARSE.DISCARD TREE) TREES)))
                  (GO NEXT)))
           (RETURN (COND (TREES `(PROGN NIL ,@(DREVERSE (CONS TREE TREES)))) (T TREE))))))

(\PARSE.DISCARD
  (LAMBDA (TREE)
    (* TREE, whose value is not used.  So the value that a SETQ gives there does not escape.)
    (SELECTQ (NODE.KIND TREE)
      (SETQ (\PARSE.COUNTESCAPES (NODE.DATUM TREE) -1))
      ((IF OR SELECTQ) (MAPC (CDR (NODE.PARTS TREE)) (FUNCTION \PARSE.DISCARD)))
      (PROGN (\PARSE.DISCARD (CAR (LAST TREE))))
      (BIND (\PARSE.DISCARD (BINDNODE.BODY TREE)))
      NIL)
    TREE))

(\PARSE.COUNTESCAPES
  (LAMBDA (VAR N)
    (\STORE (LISPVAR.ESCAPES VAR) (IPLUS (LISPVAR.ESCAPES VAR) N))))

(\PARSE.IF
  (LAMBDA (TEST THEN ELSE)
    (LIST 'IF NIL TEST THEN ELSE)))

(\PARSE.COND
  (LAMBDA (CLAUSES)
    (LET ((CLAUSE (CAR (LISTP CLAUSES))))
      (COND ((NLISTP CLAUSES) ''NIL)
            ((NLISTP CLAUSE) (AND CLAUSE (\COMPLAIN CLAUSE "BAD COND CLAUSE")) (\PARSE.COND (CDR CLAUSES)))
            ((NULL (CDR CLAUSE)) (LIST 'OR NIL (\PARSE (CAR CLAUSE)) (\PARSE.COND (CDR CLAUSES))))
            ((EQ (CAR CLAUSE) T) (\PARSE.BODY (CDR CLAUSE)))
            (T (\PARSE.IF (\PARSE (CAR CLAUSE)) (\PARSE.BODY (CDR CLAUSE)) (\PARSE.COND (CDR CLAUSES))))))))

(\PARSE.SELECTQ
  (LAMBDA (KEY CLAUSES)
    (PROG (KEYLISTS CASES CLAUSE)
      NEXT (SETQ CLAUSE (CAR CLAUSES))
           (COND ((NLISTP (CDR CLAUSES))
                  (RETURN `(SELECTQ ,(DREVERSE KEYLISTS) ,KEY ,(\PARSE CLAUSE) ,@(DREVERSE CASES))))
                 ((LISTP CLAUSE)
                  (SETQ KEYLISTS (CONS (OR (LISTP (CAR CLAUSE)) (LIST (CAR CLAUSE))) KEYLISTS))
                  (SETQ CASES (CONS (\PARSE.BODY (CDR CLAUSE)) CASES))))
           (SETQ CLAUSES (CDR CLAUSES))
           (GO NEXT))))

(\PARSE.NEWVAR
  (LAMBDA (NAME SPECIAL)
    (CONS NAME (CONS SPECIAL (CONS NIL (CONS NIL (CONS NIL (LIST NIL 0 0 NIL NIL NIL))))))))

(\PARSE.VARIABLE
  (LAMBDA (NAME)
    (* The variable that NAME means here.  One that belongs to an enclosing function becomes special.)
    (OR (ASSOC NAME \VARS)
        (ASSOC NAME \FREEVARS)
        (LET ((OUTER (ASSOC NAME \OUTERVARS)))
          (COND (OUTER (\PARSE.SHARE OUTER))
                ((AND \FREEVARHOOK (NOT (\DECLAREDP NAME))) (APPLY* \FREEVARHOOK NAME)))
          (CAR (SETQ \FREEVARS (CONS (\PARSE.NEWVAR NAME T) \FREEVARS)))))))

(\PARSE.SHARE
  (LAMBDA (VAR)
    (* Make VAR special.  That is too late once it has a slot, as in the midst of an ASSEMBLE.)
    (COND ((LISPVAR.SLOT VAR) (\COMPLAIN (LISPVAR.NAME VAR) "MUST BE DECLARED SPECIAL"))
          (T (\STORE (LISPVAR.SPECIAL VAR) T)))))

(\PARSE.SHAREALL
  (LAMBDA (X)
    (* X will reach the interpreter, which must see whatever variables it names.)
    (PROG (VAR)
      NEXT (COND ((LISTP X) (\PARSE.SHAREALL (CAR X)) (SETQ X (CDR X)) (GO NEXT))
                 ((SETQ VAR (OR (ASSOC X \VARS) (ASSOC X \OUTERVARS))) (\PARSE.SHARE VAR))))))

(\PARSE.REFERENCE
  (LAMBDA (NAME)
    (LET ((VAR (ASSOC NAME \VARS)))
      (COND (VAR (\PARSE.COUNTESCAPES VAR 1) (LIST 'VAR VAR))
            ((AND (GETPROP NAME '\CONSTANT) (NOT (ASSOC NAME \OUTERVARS)))
             (CONS 'QUOTE (GETPROP NAME '\CONSTANT)))
            ((\PARSE.INFIXP NAME)
             (LET ((TREE (LIST 'VAR (\PARSE.VARIABLE NAME))))
               (\PARSE.IF (LIST 'EQ NIL TREE ''NOBIND) (\PARSE.CALLOF 'EVAL (LIST (LIST 'QUOTE NAME))) TREE)))
            (T (LIST (COND ((AND \CHECKBOUND (NOT (\GLOBALP NAME))) 'BOUND) (T 'VAR))
                     (\PARSE.VARIABLE NAME)))))))

(\PARSE.INFIXP
  (LAMBDA (NAME)
    (* True if NAME, like N+1, begins with a variable and an operator of CLISP, and so is left to the
       interpreter if it has no value.  A hyphen is too common in names to count.)
    (LET ((AT (AND (NOT (OR \SYSTEMCODE \FORMHOOK)) (GETD '\CLISPEXPAND) (STRPOSL CLISPCHARRAY NAME))))
      (AND AT
           (IGREATERP AT 1)
           (NEQ (NTHCHAR NAME AT) '-)
           (LET ((FIRST (\FINDATOM (SUBSTRING NAME 1 (SUB1 AT)))))
             (AND FIRST (OR (ASSOC FIRST \VARS) (ASSOC FIRST \OUTERVARS) (BOUNDP FIRST))))))))

(\PARSE.SETQ
  (LAMBDA (NAME FORM)
    (COND ((AND NAME (NEQ NAME T) (LITATOM NAME))
           (LET* ((VAR (\PARSE.VARIABLE NAME)) (TREE (\PARSE FORM)))
             (\PARSE.ASSIGN VAR TREE)
             (LIST 'SETQ VAR TREE)))
          (T (\PARSE `(APPLY 'SETQ (LIST ',NAME (LIST 'QUOTE ,FORM))))))))

(\PARSE.ASSIGN
  (LAMBDA (VAR TREE)
    (\PARSE.COUNTESCAPES VAR 1)
    (\STORE (LISPVAR.ASSIGNED VAR) T)
    (\STORE (LISPVAR.SOURCES VAR) (CONS TREE (LISPVAR.SOURCES VAR)))))

(\PARSE.BIND
  (LAMBDA (NAMES)
    (* New variables for NAMES, which are added to \VARS.)
    (COND ((LISTP NAMES)
           (LET ((NAME (CAR NAMES)))
             (COND ((NOT (LITATOM NAME)) (\ERROR ER.LITATOM NAME))
                   ((OR (NULL NAME) (EQ NAME T)) (\ERROR ER.BINDNIL NAME))
                   (\SYSTEMCODE)
                   ((AND \NAMEDFRAMES (GETPROP NAME 'GLOBALVAR)) (\COMPLAIN NAME "IS GLOBAL")))
             (SETQ \VARS (CONS (\PARSE.NEWVAR NAME (\SPECIALP NAME)) \VARS))
             (CONS (CAR \VARS) (\PARSE.BIND (CDR NAMES)))))
          (NAMES (\ERROR ER.LITATOM NAMES)))))

(\PARSE.APPLICATION
  (LAMBDA (FORM)
    (* The tree of a form whose head is not a literal atom.)
    (LET ((FN (CAR FORM)) (ARGS (CDR FORM)))
      (COND ((NOT (MEMB (CAR (LISTP FN)) '(LAMBDA NLAMBDA)))
             (COND ((AND (LISTP FN) (NEQ (CAR FN) 'FUNARG))
                    (\COMPLAIN FORM "NON ATOMIC CAR OF FORM")
                    (\PARSE (CONS 'APPLY* FORM)))
                   (T (\PARSE `(APPLY* (QUOTE ,FN) ,@ARGS)))))
            (T (SELECTQ (\DEFINITIONTYPE FN)
                 (TAKES.VALUES (COND ((AND \CHECKARGCOUNT (NEQ (LENGTH (CADR FN)) (LENGTH ARGS)))
                                      (\PARSE.CALLOF (\PARSE.SUBFUNCTION FN) (\PARSE.ALL ARGS)))
                                     (T (\PARSE.LAMBDA (CADR FN) (\PARSE.ALL ARGS) (CDDR FN)))))
                 (TAKES.FORMS (\PARSE.LAMBDA (CADR FN) (\PARSE.QUOTED ARGS) (CDDR FN)))
                 (TAKES.ANYVALUES (\PARSE.CALLOF (\PARSE.SUBFUNCTION FN) (\PARSE.ALL ARGS)))
                 (\PARSE.LAMBDA (LIST (CADR FN)) (\PARSE.QUOTED (LIST ARGS)) (CDDR FN))))))))

(\PARSE.QUOTED
  (LAMBDA (ARGS)
    (* The trees of arguments that are passed unevaluated.)
    (\PARSE.SHAREALL ARGS)
    (MAPCAR ARGS (FUNCTION (LAMBDA (ARG) (LIST 'QUOTE ARG))))))

(\PARSE.LAMBDA
  (LAMBDA (NAMES VALUES BODY)
    (LET ((\VARS \VARS) (SPECVARS SPECVARS) (LOCALVARS LOCALVARS) (GLOBALVARS GLOBALVARS))
      (\DECLARE.BODY BODY)
      `(BIND (NIL ,@(\PARSE.BIND NAMES)) ,(\PARSE.BODY BODY) ,@VALUES))))

(\PARSE.PROG
  (LAMBDA (NAME BINDINGS BODY)
    (* As in the interpreter, a binding with several forms takes the value of the first.)
    (LET ((VALUES (MAPCAR BINDINGS (FUNCTION (LAMBDA (BINDING)
                                               (\PARSE (\PARSE.FIRSTOF (CDR (LISTP BINDING))))))))
          (\VARS \VARS) (SPECVARS SPECVARS) (LOCALVARS LOCALVARS) (GLOBALVARS GLOBALVARS))
      (\DECLARE.BODY BODY)
      (LET ((VARS (\PARSE.BIND (MAPCAR BINDINGS (FUNCTION \BINDING.NAME)))))
        `(BIND (NIL ,@VARS) ,(\PARSE.BLOCK NAME BODY VARS) ,@VALUES)))))

(\PARSE.NEWBLOCK
  (LAMBDA (NAME TAGS)
    (CONS NAME (LIST TAGS NIL NIL NIL NIL NIL))))

(\PARSE.BLOCK
  (LAMBDA (NAME BODY VARS)
    (LET* ((TAGS (\PARSE.TAGS BODY))
           (BLOCK (\PARSE.NEWBLOCK NAME TAGS))
           (\BLOCKS (CONS BLOCK \BLOCKS))
           (STATEMENTS (MAPCAR BODY (FUNCTION (LAMBDA (FORM) (\PARSE.STATEMENT FORM BLOCK VARS))))))
      (LIST 'BLOCK BLOCK (COND ((PROGBLOCK.ESCAPE BLOCK) (\PARSE.CATCHER BLOCK STATEMENTS))
                               (T `(PROGN NIL (TAGBODY ,TAGS ,@STATEMENTS) (QUOTE NIL))))))))

(\PARSE.STATEMENT
  (LAMBDA (FORM BLOCK VARS)
    (* One of the block's own VARS is preset by a SETQ that no use precedes and no jump passes.)
    (COND ((LISTP FORM)
           (LET* ((TREE (\PARSE.DISCARD (\PARSE FORM))) (VAR (NODE.DATUM TREE)))
             (AND (EQ (NODE.KIND TREE) 'SETQ) (MEMB VAR VARS) (NOT (PROGBLOCK.JUMPS BLOCK))
                  (ZEROP (LISPVAR.ESCAPES VAR)) (ZEROP (LISPVAR.NUMERIC VAR))
                  (\STORE (LISPVAR.PRESET VAR) T))
             TREE))
          (T (LET ((TAG (ASSOC FORM (PROGBLOCK.TAGS BLOCK))))
               (COND ((PROGTAG.STATE TAG) ''NIL)
                     (T (\STORE (PROGTAG.STATE TAG) 'SEEN) (LIST 'TAG TAG))))))))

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
    (PROG ((BLOCKS \BLOCKS) CROSSED BLOCK TAG)
      NEXT (COND ((NULL BLOCKS)
                  (\COMPLAIN (CADR FORM)
                             (COND ((SOME \BLOCKS (FUNCTION LISTP)) "UNDEFINED TAG") (T "ILLEGAL GO")))
                  (RETURN (\PARSE.CALL FORM)))
                 ((NULL (SETQ BLOCK (CAR BLOCKS))) (SETQ CROSSED T))
                 ((SETQ TAG (ASSOC (CADR FORM) (PROGBLOCK.TAGS BLOCK)))
                  (OR (PROGTAG.STATE TAG) (\STORE (PROGBLOCK.JUMPS BLOCK) T))
                  (AND CROSSED (RETURN (\PARSE.ESCAPE BLOCK (LENGTH (MEMB TAG (PROGBLOCK.TAGS BLOCK))))))
                  (AND (PROGTAG.STATE TAG) (\STORE (PROGTAG.STATE TAG) 'LOOP))
                  (RETURN (LIST 'GO TAG))))
           (SETQ BLOCKS (CDR BLOCKS))
           (GO NEXT))))

(\PARSE.RETURN
  (LAMBDA (NAME FORM)
    (PROG ((BLOCKS \BLOCKS) CROSSED BLOCK)
      NEXT (COND ((NULL BLOCKS)
                  (\COMPLAIN \FNNAME "ILLEGAL RETURN")
                  (RETURN (\PARSE.CALL (LIST 'RETURN FORM))))
                 ((NULL (SETQ BLOCK (CAR BLOCKS))) (SETQ CROSSED T))
                 ((NEQ (PROGBLOCK.NAME BLOCK) NAME))
                 (CROSSED (RETURN (\PARSE.ESCAPE BLOCK (LIST '\MVLIST FORM))))
                 (T (RETURN (LIST 'RETURN BLOCK (\PARSE FORM)))))
           (SETQ BLOCKS (CDR BLOCKS))
           (GO NEXT))))

(\PARSE.ESCAPE
  (LAMBDA (BLOCK FORM)
    (* Leave by way of a frame that the block will make, with the number of a tag or a list of values.)
    (OR (PROGBLOCK.ESCAPE BLOCK)
        (\STORE (PROGBLOCK.ESCAPE BLOCK) (\PARSE.NEWNAME "B000" (SETQ \ESCAPECOUNT (ADD1 \ESCAPECOUNT)))))
    (\PARSE `(PROGN (\RETFROM (QUOTE ,(PROGBLOCK.ESCAPE BLOCK)) (LIST ,FORM)) (\ERROR ER.RETURN NIL)))))

(\PARSE.CATCHER
  (LAMBDA (BLOCK STATEMENTS)
    (* The body of a block that \PARSE.ESCAPE may leave.)
    (LET* ((VAR (\PARSE.NEWVAR '$$WHY NIL))
           (WHY (LIST 'VAR VAR))
           (AGAIN (LIST 'AGAIN 'LOOP NIL))
           (TAGS (PROGBLOCK.TAGS BLOCK))
           (RUN `(FRAME NIL (QUOTE ,(PROGBLOCK.ESCAPE BLOCK))
                        (TAGBODY ,TAGS
                                 (SELECTQ ,(MAPLIST TAGS (FUNCTION (LAMBDA (TAIL) (LIST (LENGTH TAIL)))))
                                          ,WHY (QUOTE NIL)
                                          ,@(MAPCAR TAGS (FUNCTION (LAMBDA (TAG) (LIST 'GO TAG)))))
                                 ,@STATEMENTS
                                 (RETURN ,BLOCK (QUOTE NIL))))))
      (\PARSE.ASSIGN VAR RUN)
      `(BIND (NIL ,VAR)
             (TAGBODY (,AGAIN) (TAG ,AGAIN)
                      (SETQ ,VAR ,RUN)
                      (IF NIL (TYPE SMALL ,WHY)
                          (GO ,AGAIN)
                          (RETURN ,BLOCK ,(\PARSE.CALLOF '\VALUES (LIST WHY)))))
             (QUOTE 0)))))

(\PARSE.FUNCTIONFORM
  (LAMBDA (FN ENV)
    (COND ((MEMB (CAR (LISTP FN)) '(LAMBDA NLAMBDA)) (SETQ FN (\PARSE.SUBFUNCTION FN))))
    (SETQ FN (\RENAMED FN))
    (COND (ENV (\PARSE.SHAREALL ENV)
               (\PARSE.CALL (LIST 'FUNCTION FN ENV)))
          (T (LIST 'QUOTE FN)))))

(\PARSE.CALL
  (LAMBDA (FORM)
    (LET ((FN (CAR FORM)) (ARGS (CDR FORM)))
      (\PARSE.CALLOF FN (SELECTQ (\CALLTYPE FN)
                          (TAKES.FORMS (\PARSE.QUOTED ARGS))
                          (TAKES.ONELIST (\PARSE.QUOTED (LIST ARGS)))
                          (NIL (AND \NAMEDFRAMES
                                    (ASSOC FN \VARS)
                                    (\COMPLAIN FN "NO LONGER INTERPRETED AS FUNCTIONAL ARGUMENT"))
                               (\DECLARE.ASSUMED FN)
                               (\PARSE.ALL ARGS))
                          (\PARSE.ALL ARGS))))))

(\PARSE.CALLOF
  (LAMBDA (FN ARGS)
    (* The tree that calls FN with the values of the trees ARGS.)
    (SETQ \CALLSOUT T)
    (COND ((MEMB FN '(EVAL \EVAL ERRORSET APPLY))
           (SETQ \APPLIES T)
           (COND ((EQ (NODE.KIND (CAR ARGS)) 'QUOTE)
                  (\PARSE.SHAREALL (NODE.DATUM (CAR ARGS)))
                  (AND (EQ FN 'APPLY) (SETQ ARGS (CONS (\PARSE.LINKED (CAR ARGS)) (CDR ARGS))))))))
    (COND ((AND FN (ILEQ (LENGTH ARGS) AC.LASTARG)) `(CALL ,(\RENAMED FN) ,@ARGS))
          (T `(APPLY* NIL ,(\PARSE.LINKED (LIST 'QUOTE (\RENAMED FN))) ,@ARGS)))))

(\PARSE.LINKED
  (LAMBDA (TREE)
    (* TREE gives a function to apply.  Where the library names one, it means its own definition.)
    (COND ((AND \SYSTEMCODE (EQ (NODE.KIND TREE) 'QUOTE)) (LIST 'CALL '\LINKED TREE))
          (T TREE))))

(\RENAMED
  (LAMBDA (FN)
    (* The name that FN has in the block being compiled.)
    (OR (AND \RENAMES (NOT (MEMB FN NOLINKFNS)) (GETHASH FN \RENAMES)) FN)))

(\PARSE.MULTIPLE
  (LAMBDA (TREE)
    (* TREE, made to leave N telling truly whether it gave several values: only a call can.)
    (PROG NIL
      (SELECTQ (NODE.KIND TREE)
        ((CALL APPLY* GO RETURN TAGBODY) NIL)
        ((PROGN FRAME) (\PARSE.MULTIPLES (LAST TREE)))
        (BIND (\STORE (BINDNODE.BODY TREE) (\PARSE.MULTIPLE (BINDNODE.BODY TREE))))
        ((IF SELECTQ) (\PARSE.MULTIPLES (CDR (NODE.PARTS TREE))))
        (OR (\STORE (NODE.FIRST TREE) (LIST 'ONE NIL (NODE.FIRST TREE)))
            (\PARSE.MULTIPLES (LAST TREE)))
        (BLOCK (\STORE (PROGBLOCK.MULTIPLE (NODE.DATUM TREE)) T)
               (\PARSE.MULTIPLES (NODE.PARTS TREE)))
        (RETURN (LIST 'ONE NIL TREE)))
      (RETURN TREE))))

(\PARSE.MULTIPLES
  (LAMBDA (TREES)
    (MAP TREES (FUNCTION (LAMBDA (TAIL) (RPLACA TAIL (\PARSE.MULTIPLE (CAR TAIL))))))))

(\PARSE.ASSEMBLE
  (LAMBDA (FORM)
    (* The statements wait for the second pass.  They may set any variable, and jump to any tag.)
    (SETQ \CALLSOUT T)
    (MAPC \VARS (FUNCTION (LAMBDA (VAR) (AND (LITATOM (LISPVAR.NAME VAR)) (\PARSE.ASSIGN VAR ''NIL)))))
    (MAPC \BLOCKS (FUNCTION (LAMBDA (BLOCK)
                              (AND BLOCK (\STORE (PROGBLOCK.JUMPS BLOCK) T))
                              (MAPC (PROGBLOCK.TAGS BLOCK)
                                    (FUNCTION (LAMBDA (TAG)
                                                (AND (PROGTAG.STATE TAG)
                                                     (\STORE (PROGTAG.STATE TAG) 'LOOP))))))))
    (LIST 'ASSEMBLE (LIST FORM \VARS \OUTERVARS \BLOCKS)))))
STOP
