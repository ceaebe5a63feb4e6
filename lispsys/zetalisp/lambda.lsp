(* Lambda lists. In these files #NAME is a symbol of Zetalisp, and any other name is Interlisp's,
   which a Zetalisp program can neither see nor redefine.

   The kernel binds a plain list of variables. Any other lambda list is translated into the bindings of
   a \LET*, in one way for the interpreter, the compiler and DEFMACRO. Only the place of the arguments
   differs:

     REGISTERS   compiled, at most six: they are the parameters $$1 to $$6
     STACK       compiled, any number: those of a nospread LAMBDA
     a number    interpreted: so many are given, and are bound already; $$REST is the list of any others
     a variable  its value is the list of them

   The last forms here define \ZL.FUNCTIONS and its kin, by which the other files define the built-in
   functions with lambda lists of the same kind.)

(GLOBALVARS \ZL.KEYWORDS \ZL.OPENS \ZL.PRIMITIVES \ZL.PRIMITIVETYPE)
(SPECVARS \ZL.BINDINGS \ZL.DECLARATIONS \ZL.NARGS)

(* The kernel refuses to bind a constant, and so hands any lambda list with one of these to Lisp.)
(SETQ \ZL.KEYWORDS '(&OPTIONAL &REST &KEY &ALLOW-OTHER-KEYS &AUX &BODY &QUOTE &EVAL &FUNCTIONAL &SPECIAL
                     &LOCAL))
(\DIALECT.SHARE (CONS 'QUOTE \ZL.KEYWORDS))
(MAPC \ZL.KEYWORDS '\CONSTANT)

(SETQ \ZL.DECLARATIONS NIL)

(* For each built-in function that compiles open: (parameters template), or a function of the call.)
(SETQ \ZL.OPENS (HASHARRAY 150))

(* A primitive stands for a SUBR or a special form. Its pointers are its name; the atom that Interlisp
   knows it by, if any; and else the function that translates a call of it.)
(\SLOTS PRIMITIVE (NAME HOST TRANSLATOR))
(SETQ \ZL.PRIMITIVETYPE (\NEWTYPE 'PRIMITIVE 2 2))
(SETQ \ZL.PRIMITIVES NIL)

(* The counts of a lambda list's parameters, and whether it takes any further arguments.)
(\FIELDS ARITY (REQUIRED POSITIONAL MORE))

(PUTPROP '\LET '\MACRO '\EXPAND.LET)
(PUTPROP '\LET* '\MACRO '\EXPAND.LET*)

(DEFINEQ

(\ZL.PLAINP
  (LAMBDA (LL)
    (* True if the lambda list LL is only a list of variables.)
    (OR (NULL LL) (AND (LISTP LL) (\ZL.VARIABLEP (CAR LL)) (\ZL.PLAINP (CDR LL))))))

(\ZL.VARIABLEP
  (LAMBDA (X)
    (AND X (LITATOM X) (NEQ X T) (NOT (MEMB X \ZL.KEYWORDS)) (NOT (\ZL.KEYWORDP X)))))

(\ZL.KEYWORDP
  (LAMBDA (X)
    (AND (LITATOM X) (EQ (CHCON1 X) 58) (IGREATERP (NCHARS X) 1))))

(\ZL.ARITY
  (LAMBDA (LL)
    (PROG ((REQUIRED 0) (POSITIONAL 0) OPTIONAL)
      NEXT (COND ((NLISTP LL) (RETURN (LIST REQUIRED POSITIONAL LL))))
          (SELECTQ (CAR LL)
            ((&REST &BODY &KEY) (RETURN (LIST REQUIRED POSITIONAL T)))
            (&AUX (RETURN (LIST REQUIRED POSITIONAL NIL)))
            (&OPTIONAL (SETQ OPTIONAL T))
            (COND ((NOT (MEMB (CAR LL) \ZL.KEYWORDS))
                   (SETQ POSITIONAL (ADD1 POSITIONAL))
                   (OR OPTIONAL (SETQ REQUIRED POSITIONAL)))))
          (SETQ LL (CDR LL))
          (GO NEXT))))

(\ZL.MATCH
  (LAMBDA (NAME LL ARGS BODY PATTERNP)
    (* A form that binds LL to the arguments at ARGS, and evaluates BODY. With PATTERNP, as for a macro,
       a parameter may be a lambda list itself.)
    (LET (\ZL.BINDINGS)
      (\ZL.PARAMETERS NAME LL ARGS '$$N PATTERNP)
      `(\LET* ,(DREVERSE \ZL.BINDINGS) ,@BODY))))

(\ZL.PARAMETERS
  (LAMBDA (NAME LL ARGS N PATTERNP)
    (* Add the bindings for LL to \ZL.BINDINGS. N is the variable for the number of arguments.
       A keyword parameter is optional after &OPTIONAL or &REST, or if it has a default.
       With &REST and &ALLOW-OTHER-KEYS, any arguments at all will do.)
    (PROG ((ARITY (\ZL.ARITY LL)) (TAIL LL) (I 0) MODE OPTIONAL SPECIAL REST KEYS ITEM)
          (SETQ REST (\ZL.RESTFORM ARGS (ARITY.POSITIONAL ARITY)))
          (OR (MEMB ARGS '(REGISTERS STACK))
              (SMALLP ARGS)
              (\ZL.BIND N `(\ZL.COUNT ',NAME ,ARGS ,(ARITY.REQUIRED ARITY)
                                      ,(AND (NOT (ARITY.MORE ARITY)) (ARITY.POSITIONAL ARITY)))))
          (COND ((MEMB '&KEY LL)
                 (SETQ KEYS (LIST (AND (MEMB '&ALLOW-OTHER-KEYS LL) T)))
                 (SETQ REST (\ZL.BIND (\NEWATOM "KEYS") (COND ((AND (CAR KEYS) (MEMB '&REST LL)) REST)
                                                              (T `(\ZL.CHECKKEYS ',NAME ,REST ',KEYS)))))))
      NEXT (COND ((NULL TAIL) (RETURN))
                 ((LISTP TAIL))
                 (PATTERNP (SETQ TAIL (LIST '&REST TAIL)))
                 (T (GO BAD)))
          (SETQ ITEM (CAR TAIL))
          (SETQ TAIL (CDR TAIL))
          (SELECTQ ITEM
            (&OPTIONAL (AND (MEMB MODE '(&REST &AUX)) (GO BAD))
                       (SETQ OPTIONAL T))
            ((&REST &BODY)
             (AND (OR MODE (NLISTP TAIL)) (GO BAD))
             (OR (\ZL.PARAMETER NAME (CAR TAIL) REST PATTERNP SPECIAL) (GO BAD))
             (SETQ TAIL (CDR TAIL))
             (SETQ OPTIONAL (SETQ MODE '&REST)))
            ((&KEY &AUX) (AND (EQ MODE '&AUX) (GO BAD))
                         (SETQ MODE ITEM))
            ((&SPECIAL &LOCAL) (SETQ SPECIAL (EQ ITEM '&SPECIAL)))
            ((&ALLOW-OTHER-KEYS &QUOTE &EVAL &FUNCTIONAL) NIL)
            (OR (SELECTQ MODE
                  (&REST NIL)
                  (&AUX (\ZL.PARAMETER NAME (\BINDING.NAME ITEM) (\BINDING.FORM ITEM) NIL SPECIAL))
                  (&KEY (\ZL.KEYPARAMETER NAME (OR (LISTP ITEM) (LIST ITEM)) REST KEYS OPTIONAL SPECIAL))
                  (COND (OPTIONAL (\ZL.OPTIONAL NAME (OR (LISTP ITEM) (LIST ITEM))
                                                (COND ((SMALLP ARGS) (IGREATERP ARGS I))
                                                      (T `(IGREATERP ,N ,I)))
                                                (\ZL.ARGFORM ARGS (SETQ I (ADD1 I))) PATTERNP SPECIAL))
                        (T (\ZL.PARAMETER NAME ITEM (\ZL.ARGFORM ARGS (SETQ I (ADD1 I))) PATTERNP SPECIAL))))
                (GO BAD)))
          (GO NEXT)
      BAD (\ZL.FAIL "The lambda list ~S of ~S is malformed." LL NAME))))

(\ZL.BIND
  (LAMBDA (VARIABLE FORM)
    (SETQ \ZL.BINDINGS (CONS (LIST VARIABLE FORM) \ZL.BINDINGS))
    VARIABLE))

(\ZL.PARAMETER
  (LAMBDA (NAME VARIABLE FORM PATTERNP SPECIAL)
    (* Bind a variable or a pattern to the value of FORM. NIL ignores it. The value is NIL if it is none of
       these.)
    (COND ((\ZL.VARIABLEP VARIABLE)
           (AND SPECIAL (SETQ \ZL.DECLARATIONS (CONS (LIST '#SPECIAL VARIABLE) \ZL.DECLARATIONS)))
           (\ZL.BIND VARIABLE FORM))
          ((NULL VARIABLE) (\ZL.BIND '$$IGNORED FORM))
          ((AND PATTERNP (LISTP VARIABLE))
           (\ZL.PARAMETERS NAME VARIABLE (\ZL.BIND (\NEWATOM "PART") FORM) (\NEWATOM "COUNT") T)
           T))))

(\ZL.OPTIONAL
  (LAMBDA (NAME ITEM TEST FORM PATTERNP SPECIAL)
    (* ITEM is (variable default supplied-p). TEST gives T if FORM gives the argument, and else NIL.
       An accumulator that has no argument is NIL already.)
    (AND (\ZL.PARAMETER NAME (CAR ITEM)
                        (COND ((NULL TEST) (CADR ITEM))
                              ((OR (EQ TEST T) (AND (LITATOM FORM) (NULL (CADR ITEM)))) FORM)
                              (T `(COND (,TEST ,FORM) (T ,(CADR ITEM)))))
                        PATTERNP SPECIAL)
         (OR (NULL (CDDR ITEM)) (\ZL.PARAMETER NAME (CADDR ITEM) TEST NIL SPECIAL)))))

(\ZL.KEYPARAMETER
  (LAMBDA (NAME ITEM REST KEYS OPTIONAL SPECIAL)
    (* Bind a keyword parameter, and add its keyword to KEYS.)
    (LET* ((VARIABLE (COND ((LISTP (CAR ITEM)) (CADAR ITEM)) (T (CAR ITEM))))
           (KEY (COND ((LISTP (CAR ITEM)) (CAAR ITEM)) ((LITATOM VARIABLE) (\ZL.KEYWORD VARIABLE)))))
      (NCONC1 KEYS KEY)
      (\ZL.BIND '$$KEY `(\ZL.FINDKEY ,REST ',KEY))
      (\ZL.OPTIONAL NAME
                    (CONS VARIABLE (OR (CDR ITEM) (AND (NOT OPTIONAL) `((\ZL.NOKEY ',NAME ',KEY)))))
                    '(NEQ $$KEY NIL) '(CAR $$KEY) NIL SPECIAL))))

(\ZL.FINDKEY
  (LAMBDA (ARGS KEY)
    (* The tail of ARGS that begins with the value for KEY, or NIL.)
    (PROG NIL
      NEXT (AND (OR (NLISTP ARGS) (EQ (CAR ARGS) KEY)) (RETURN (CDR (LISTP ARGS))))
          (SETQ ARGS (CDR (LISTP (CDR ARGS))))
          (GO NEXT))))

(\ZL.KEYWORD
  (LAMBDA (SYMBOL)
    (\DIALECT.INTERN (CONCAT ":" (\ZL.PNAME SYMBOL)))))

(\ZL.PNAME
  (LAMBDA (SYMBOL)
    (* A new string of a symbol's name, without the package prefix that the name begins with, if any.)
    (LET ((COLON (AND (\DIALECT.OWNP SYMBOL) (STRPOS ":" SYMBOL))))
      (CONCAT (OR (AND COLON (SUBSTRING SYMBOL (ADD1 COLON))) SYMBOL)))))

(\ZL.ARGFORM
  (LAMBDA (ARGS I)
    (* The form for argument I, counting from 1.)
    (SELECTQ ARGS
      (REGISTERS (CAR (NTH '($$1 $$2 $$3 $$4 $$5 $$6) I)))
      (STACK `(ARG $$N ,I))
      (COND ((SMALLP ARGS) '\GIVEN)
            ((ILESSP I 5) (LIST (CAR (NTH '(CAR CADR CADDR CADDDR) I)) ARGS))
            (T `(CAR (NTH ,ARGS ,I)))))))

(\ZL.RESTFORM
  (LAMBDA (ARGS COUNT)
    (* The form for the list of the arguments after the first COUNT.)
    (COND ((EQ ARGS 'STACK)
           `(\BLOCK \LOOP (($$I $$N) $$LIST)
              \NEXT (OR (IGREATERP $$I ,COUNT) (\LEAVE \LOOP $$LIST))
                    (SETQ $$LIST (CONS (ARG $$N $$I) $$LIST))
                    (SETQ $$I (SUB1 $$I))
                    (GO \NEXT)))
          ((SMALLP ARGS) (AND (IGREATERP ARGS COUNT) '$$REST))
          ((EQ COUNT 0) ARGS)
          (T `(CDR (NTH ,ARGS ,COUNT))))))

(\ZL.LOWER
  (LAMBDA (NAME LL BODY)
    (* The Interlisp definition to compile for a function. It needs \CHECKARGCOUNT only if LL is plain.
       A lexpr binds a special variable, and so has the frame by which ARG finds it from other functions.
       A caller leaves the number of arguments in accumulator 8.)
    (LET ((ARITY (\ZL.ARITY LL)))
      (COND ((\ZL.PLAINP LL) `(LAMBDA ,LL ,@BODY))
            ((\ZL.VARIABLEP LL) `(LAMBDA \ZL.NARGS ((LAMBDA (,LL) ,@BODY) \ZL.NARGS)))
            ((OR (ARITY.MORE ARITY) (IGREATERP (ARITY.POSITIONAL ARITY) 6))
             `(LAMBDA $$N ,(\ZL.COUNTCHECK NAME ARITY) ,(\ZL.MATCH NAME LL 'STACK BODY NIL)))
            (T `(LAMBDA ,(REVERSE (NTH '($$6 $$5 $$4 $$3 $$2 $$1) (IDIFFERENCE 7 (ARITY.POSITIONAL ARITY))))
                  ((LAMBDA ($$N) ,(\ZL.COUNTCHECK NAME ARITY) ,(\ZL.MATCH NAME LL 'REGISTERS BODY NIL))
                   (LOC (\TREE (AC 8))))))))))

(\ZL.COUNTCHECK
  (LAMBDA (NAME ARITY)
    (LET ((FAULT `(\ZL.MISCOUNT ',NAME $$N ,(ARITY.REQUIRED ARITY))) COUNTS)
      (RPTQ (IDIFFERENCE (ADD1 (ARITY.POSITIONAL ARITY)) (ARITY.REQUIRED ARITY))
            (SETQ COUNTS (CONS (IPLUS (ARITY.REQUIRED ARITY) RPTN -1) COUNTS)))
      (COND ((NOT (ARITY.MORE ARITY)) `(SELECTQ $$N (,COUNTS NIL) ,FAULT))
            ((NEQ (ARITY.REQUIRED ARITY) 0) `(AND (ILESSP $$N ,(ARITY.REQUIRED ARITY)) ,FAULT))))))

(\ZL.CODENAME
  (LAMBDA (NAME LL)
    (* Code is compiled under an uninterned twin of its name, which keeps its lambda list.)
    (LET ((TWIN (\NEWATOM NAME)))
      (PUTPROP TWIN '\LAMBDALIST (LIST LL))
      TWIN)))

(\ZL.SYSTEMCODE
  (LAMBDA (NAME LL BODY)
    (* The code of a built-in function.)
    (LET ((\CHECKARGCOUNT (\ZL.PLAINP LL)))
      (OR \CHECKARGCOUNT (SETQ NAME (\ZL.CODENAME NAME LL)))
      (\LOADUP.DEFINE (SETQ \FNNAME NAME) (\ZL.LOWER NAME LL BODY))
      (GETD NAME))))

(\ZL.DEFINEALL
  (LAMBDA (ENTRIES FN)
    (* Each entry is (name lambda-list . body), where the name may be a list of synonyms.
       Their function cell is what FN makes of the first name, the lambda list and the body.)
    (MAPC ENTRIES (FUNCTION (LAMBDA (ENTRY)
                              (LET* ((NAMES (MKLIST (CAR ENTRY)))
                                     (CELL (APPLY* FN (CAR NAMES) (CADR ENTRY) (CDDR ENTRY))))
                                (MAPC NAMES (FUNCTION (LAMBDA (NAME) (PUTD NAME CELL))))))))))

(\ZL.EXPANDER
  (LAMBDA (NAME PATTERN BODY)
    (* The code of a function that takes a whole form apart by PATTERN.)
    (\ZL.SYSTEMCODE (\NEWATOM NAME) '(FORM)
                    `(((LAMBDA ($$ARGS) ,(\ZL.MATCH NAME PATTERN '$$ARGS BODY T)) (CDR FORM))))))

(\ZL.NEWPRIMITIVE
  (LAMBDA (NAME HOST TRANSLATOR)
    (LET ((PRIMITIVE (\NEWCELL \ZL.PRIMITIVETYPE)))
      (\STORE (PRIMITIVE.NAME PRIMITIVE) NAME)
      (\STORE (PRIMITIVE.HOST PRIMITIVE) HOST)
      (\STORE (PRIMITIVE.TRANSLATOR PRIMITIVE) TRANSLATOR)
      PRIMITIVE)))

(\ZL.FUNCTIONS
  (NLAMBDA ENTRIES
    (\ZL.DEFINEALL ENTRIES '\ZL.SYSTEMCODE)))

(\ZL.INLINES
  (NLAMBDA ENTRIES
    (* Functions whose one form is also their template: it must evaluate each argument once, and in order.)
    (\ZL.DEFINEALL ENTRIES '\ZL.SYSTEMCODE)
    (MAPC ENTRIES (FUNCTION (LAMBDA (ENTRY) (\ZL.OPEN (CAR ENTRY) (CDR ENTRY)))))))

(\ZL.OPEN
  (LAMBDA (NAMES HOW)
    (MAPC (MKLIST NAMES) (FUNCTION (LAMBDA (NAME) (PUTHASH NAME HOW \ZL.OPENS))))))

(\ZL.SPECIALFORMS
  (NLAMBDA ENTRIES
    (* The body of each gives a translation, which serves the interpreter and the compiler alike.)
    (\ZL.DEFINEALL ENTRIES (FUNCTION (LAMBDA (NAME PATTERN BODY)
                                       (CONS '\INDIRECT (\ZL.NEWPRIMITIVE NAME NIL (\ZL.EXPANDER NAME PATTERN
                                                                                                 BODY))))))))

(\ZL.MACROS
  (NLAMBDA ENTRIES
    (\ZL.DEFINEALL ENTRIES
                   (FUNCTION (LAMBDA (NAME PATTERN BODY) (CONS '#MACRO (\ZL.EXPANDER NAME PATTERN BODY)))))))

(\ZL.SUBRS
  (NLAMBDA ENTRIES
    (* Each entry is (name subr): the function is that SUBR of the kernel.)
    (\ZL.DEFINEALL ENTRIES (FUNCTION (LAMBDA (NAME HOST BODY)
                                       (SETQ \ZL.PRIMITIVES
                                             (CONS (CONS (GETD HOST) (\ZL.NEWPRIMITIVE NAME HOST NIL))
                                                   \ZL.PRIMITIVES))
                                       (GETD HOST))))))

(\ZL.VARIABLES
  (NLAMBDA ENTRIES
    (* Each entry is (variable form). The variable is special, to programs and to these files.)
    (MAPC ENTRIES (FUNCTION (LAMBDA (ENTRY)
                              (SETQ SYSSPECVARS (CONS (CAR ENTRY) SYSSPECVARS))
                              (PUTPROP (CAR ENTRY) '#SPECIAL T)
                              (SET (CAR ENTRY) (EVAL (CADR ENTRY))))))))
)
STOP
