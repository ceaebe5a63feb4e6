(* EVAL and APPLY are the kernel's. Here are the answers to its faults, and the functions that call others.

   A function cell holds a LAMBDA expression, compiled code or a SUBR, which the kernel calls; or
   (macro . function); or (\INDIRECT . object) for any other definition. The kernel faults on those two.

   A macro call or a translated special form is expanded once, and \ZL.EXPANSIONS remembers the result until
   a function is defined, the top level reads a form, or EVAL is given that one.)

(GLOBALVARS \ZL.EXPANSIONS \ZL.CLOSURETYPE \ARRAYTYPE)

(SETQ \ZL.EXPANSIONS NIL)

(\SLOTS CLOSURE (VARIABLES VALUES FUNCTION RUNNING))
(SETQ \ZL.CLOSURETYPE (\NEWTYPE 'CLOSURE 2 2))

(SETQ \LOADUP.RESIDENT T)

(DEFINEQ

(\ZL.FAULTEVAL
  (LAMBDA (FORM)
    (COND ((LISTP FORM)
           (EVAL (OR (AND \ZL.EXPANSIONS (GETHASH FORM \ZL.EXPANSIONS))
                     (\ZL.REMEMBER FORM (\ZL.MEANING FORM)))))
          ((\ZL.KEYWORDP FORM) (\CONSTANT (SET FORM FORM)))
          (T (\ZL.UNBOUND FORM)))))

(\ZL.LAMBDAFAULT
  (LAMBDA (NAME DEFINITION ARGS)
    (* Compiled code comes here only with the wrong number of arguments. For a LAMBDA expression, the table
       has its arity, and after that a plan for each number of arguments that it has been given.)
    (PROG ((COUNT (LENGTH ARGS)) KNOWN ARITY PLAN)
          (OR (LISTP DEFINITION)
              (\ZL.MISCOUNT NAME COUNT (OR (NARGS DEFINITION) (LENGTH (CAR (GETPROP NAME '\LAMBDALIST))))))
          (AND (LISTP NAME) (SETQ NAME 'LAMBDA))
          (SETQ KNOWN (OR (AND \ZL.EXPANSIONS (GETHASH (CDR DEFINITION) \ZL.EXPANSIONS))
                          (\ZL.REMEMBER (CDR DEFINITION) (LIST (\ZL.ARITY (CADR DEFINITION))))))
          (SETQ ARITY (CAR KNOWN))
          (COND ((AND (ARITY.MORE ARITY) (IGREATERP COUNT (ARITY.POSITIONAL ARITY)))
                 (SETQ ARGS (CONS (CDR (NTH ARGS (ARITY.POSITIONAL ARITY))) ARGS))
                 (SETQ COUNT (ADD1 (ARITY.POSITIONAL ARITY)))))
          (COND ((NULL (SETQ PLAN (CDR (ASSOC COUNT (CDR KNOWN)))))
                 (SETQ PLAN (\ZL.PLAN NAME DEFINITION COUNT))
                 (AND (OR (ILESSP COUNT (ARITY.REQUIRED ARITY))
                          (AND (IGREATERP COUNT (ARITY.POSITIONAL ARITY)) (NOT (ARITY.MORE ARITY))))
                      (\ZL.MISCOUNT NAME COUNT (ARITY.REQUIRED ARITY)))
                 (NCONC1 KNOWN (CONS COUNT PLAN))))
          (RETURN (\PROGV NAME (CAR PLAN) ARGS (CDR PLAN))))))

(\ZL.PLAN
  (LAMBDA (NAME DEFINITION COUNT)
    (* (variables . forms), for a call with COUNT arguments. The variables are bound to those, and the forms
       bind the other parameters and run the body. If there are more than the positional ones, $$REST comes
       first.)
    (LET (\ZL.DECLARATIONS \ZL.BINDINGS GIVEN OTHERS)
      (\ZL.PARAMETERS NAME (CADR DEFINITION) COUNT NIL NIL)
      (MAPC \ZL.BINDINGS (FUNCTION (LAMBDA (BINDING)
                                     (COND ((EQ (CADR BINDING) '\GIVEN)
                                            (SETQ GIVEN (CONS (CAR BINDING) GIVEN)))
                                           (T (SETQ OTHERS (CONS BINDING OTHERS)))))))
      (CONS (COND ((IGREATERP COUNT (LENGTH GIVEN)) (CONS '$$REST GIVEN)) (T GIVEN))
            (COND (OTHERS `((\LET* ,OTHERS ,@(CDDR DEFINITION)))) (T (CDDR DEFINITION)))))))

(\ZL.COUNT
  (LAMBDA (NAME ARGS LEAST MOST)
    (* The length of the list ARGS, which must be within those bounds.)
    (LET ((N (LENGTH ARGS)))
      (COND ((AND (NOT (AND (EQ LEAST 0) (NULL MOST))) ARGS (OR (NLISTP ARGS) (AND MOST (CDR (LAST ARGS)))))
             (\ZL.FAIL "~S was given ~S in the place of a list." NAME ARGS))
            ((OR (ILESSP N LEAST) (AND MOST (IGREATERP N MOST))) (\ZL.MISCOUNT NAME N LEAST))
            (T N)))))

(\ZL.CHECKKEYS
  (LAMBDA (NAME ARGS KEYS)
    (* ARGS, which must be pairs of a keyword and a value. KEYS is (others-allowed keyword ...).)
    (PROG ((TAIL ARGS))
      NEXT (COND ((NLISTP TAIL) (RETURN ARGS))
                 ((NLISTP (CDR TAIL)) (\ZL.FAIL "~S was given no value for the keyword ~S." NAME (CAR TAIL)))
                 ((NOT (OR (CAR KEYS) (MEMB (CAR TAIL) (CDR KEYS))))
                  (\ZL.FAIL "~S does not take the keyword ~S." NAME (CAR TAIL))))
          (SETQ TAIL (CDDR TAIL))
          (GO NEXT))))

(\ZL.REMEMBER
  (LAMBDA (FORM EXPANSION)
    (* The table is bounded, since a program may go on making new forms to evaluate.)
    (COND ((OR (NULL \ZL.EXPANSIONS) (IGREATERP (HARRAYSIZE \ZL.EXPANSIONS) 2000))
           (SETQ \ZL.EXPANSIONS (HASHARRAY 30 2.0))))
    (PUTHASH FORM (OR EXPANSION ''NIL) \ZL.EXPANSIONS)))

(\ZL.FORGET
  (LAMBDA (FORM)
    (* A form that a program gives to EVAL may have been changed since it was last expanded.)
    (COND ((AND (LISTP FORM) (NEQ (CAR FORM) 'QUOTE))
           (PUTHASH (COND ((EQ (CAR FORM) 'LAMBDA) (CDR FORM)) (T FORM)) NIL \ZL.EXPANSIONS)
           (MAPC FORM (FUNCTION \ZL.FORGET))))))

(\ZL.MEANING
  (LAMBDA (FORM)
    (* What the kernel is to evaluate in the place of a call that it could not make.)
    (LET ((NEW (\ZL.STEP FORM)))
      (COND ((NEQ NEW FORM) NEW)
            (T (\ZL.CALLABLE (CAR FORM))
               `(APPLY* (\FUNCTION ',(CAR FORM)) ,@(CDR FORM)))))))

(\ZL.STEP
  (LAMBDA (FORM)
    (* The expansion of a macro call or the translation of a special form. Any other call comes back as it
       is.)
    (LET ((DEFINITION (\ZL.RESOLVE (CAR FORM))))
      (COND ((\ZL.MACROP DEFINITION) (APPLY* (\FUNCTION (CDR DEFINITION)) FORM))
            ((NOT (\ZL.SPECIALFORMP DEFINITION)) FORM)
            ((NOT (\ZL.TYPEP DEFINITION \ZL.PRIMITIVETYPE))
             `(APPLY* (\ZL.RESOLVE ',(CAR FORM))
                      ,@(\ZL.QUOTEDARGS (\ZL.LAMBDALIST DEFINITION) (CDR FORM) NIL)))
            ((PRIMITIVE.HOST DEFINITION) (CONS (PRIMITIVE.HOST DEFINITION) (CDR FORM)))
            (T (APPLY* (PRIMITIVE.TRANSLATOR DEFINITION) FORM))))))

(\ZL.QUOTEDARGS
  (LAMBDA (LL FORMS QUOTED)
    (* The argument FORMS of a special function, with those quoted that its lambda list puts after &QUOTE.)
    (COND ((NLISTP FORMS) FORMS)
          ((MEMB (CAR LL) '(&QUOTE &EVAL)) (\ZL.QUOTEDARGS (CDR LL) FORMS (EQ (CAR LL) '&QUOTE)))
          ((MEMB (CAR LL) '(&REST &BODY &KEY &AUX)) (\ZL.QUOTEDARGS NIL FORMS QUOTED))
          ((MEMB (CAR LL) \ZL.KEYWORDS) (\ZL.QUOTEDARGS (CDR LL) FORMS QUOTED))
          (T (CONS (COND (QUOTED (LIST 'QUOTE (CAR FORMS))) (T (CAR FORMS)))
                   (\ZL.QUOTEDARGS (CDR LL) (CDR FORMS) QUOTED))))))

(\ZL.TYPEP
  (LAMBDA (X TYPE)
    (EQ (\TYPENUMBER X) TYPE)))

(\ZL.MACROP
  (LAMBDA (DEFINITION)
    (EQ (CAR DEFINITION) '#MACRO)))

(\ZL.SPECIALFORMP
  (LAMBDA (DEFINITION)
    (COND ((\ZL.TYPEP DEFINITION \ZL.PRIMITIVETYPE)
           (OR (NULL (PRIMITIVE.HOST DEFINITION)) (EQ (ARGTYPE (PRIMITIVE.HOST DEFINITION)) 3)))
          (T (AND (MEMB '&QUOTE (\ZL.LAMBDALIST DEFINITION)) T)))))

(\ZL.LAMBDAEXPRESSION
  (LAMBDA (X)
    (* X as a LAMBDA expression, if it is any kind of interpreted function.)
    (SELECTQ (CAR X)
      (LAMBDA X)
      (#SUBST (CONS 'LAMBDA (CDR X)))
      ((#NAMED-LAMBDA #NAMED-SUBST) (CONS 'LAMBDA (CDDR X)))
      NIL)))

(\ZL.LAMBDALIST
  (LAMBDA (DEFINITION)
    (COND ((\ZL.LAMBDAEXPRESSION DEFINITION) (CADR (\ZL.LAMBDAEXPRESSION DEFINITION)))
          ((\ANYCODEP DEFINITION)
           (CAR (OR (GETPROP (\CODEREF DEFINITION 0) '\LAMBDALIST) (LIST (ARGLIST DEFINITION)))))
          ((\ZL.TYPEP DEFINITION \ZL.CLOSURETYPE)
           (\ZL.LAMBDALIST (\ZL.RESOLVE (CLOSURE.FUNCTION DEFINITION))))
          (T '(&REST ARGS)))))

(\ZL.DEFINITION
  (LAMBDA (SYMBOL)
    (* What the function cell of a symbol stands for, or NIL.)
    (LET ((CELL (GETD SYMBOL)))
      (COND ((NLISTP CELL) CELL)
            ((EQ (CAR CELL) '\INDIRECT) (CDR CELL))
            ((SMALLP (CAR CELL)) (CDR (SASSOC CELL \ZL.PRIMITIVES)))
            (T CELL)))))

(\ZL.RESOLVE
  (LAMBDA (FN)
    (* The definition at the end of a chain of symbols, or NIL.)
    (PROG ((DEFINITION FN) (STEPS 0))
      NEXT (OR (AND DEFINITION (LITATOM DEFINITION)) (RETURN DEFINITION))
          (AND (EQ (SETQ STEPS (ADD1 STEPS)) 100) (\ZL.FAIL "The function ~S is defined as itself." FN))
          (SETQ DEFINITION (\ZL.DEFINITION DEFINITION))
          (GO NEXT))))

(\ZL.CALLABLE
  (LAMBDA (FN)
    (* The definition of FN, which must be able to take evaluated arguments.)
    (LET ((DEFINITION (\ZL.RESOLVE FN)))
      (COND ((NULL DEFINITION) (\ZL.UNDEFINED FN))
            ((\ZL.MACROP DEFINITION) (\ZL.FAIL "~S is a macro, and cannot be applied." FN))
            ((\ZL.TYPEP DEFINITION \ZL.PRIMITIVETYPE)
             (AND (\ZL.SPECIALFORMP DEFINITION) (\ZL.FAIL "~S is a special form, and cannot be applied." FN))
             (PRIMITIVE.HOST DEFINITION))
            ((\ZL.LAMBDAEXPRESSION DEFINITION))
            ((OR (\ANYCODEP DEFINITION) (\ZL.TYPEP DEFINITION \ZL.CLOSURETYPE)
                 (\ZL.TYPEP DEFINITION \ARRAYTYPE))
             DEFINITION)
            (T (\ZL.FAIL "~S is not a function." DEFINITION))))))

(\ODDFUNCTION
  (LAMBDA (FN)
    (COND ((AND (\ZL.TYPEP FN \ZL.PRIMITIVETYPE) (PRIMITIVE.HOST FN) (NOT (\ZL.SPECIALFORMP FN)))
           (PRIMITIVE.HOST FN))
          (T (\ZL.CALLABLE FN)))))

(\ZL.FAULTAPPLY
  (LAMBDA (FN ARGS)
    (SETQ FN (\ZL.CALLABLE FN))
    (COND ((\ZL.TYPEP FN \ARRAYTYPE) (\ZL.AREF FN ARGS))
          ((NOT (\ZL.TYPEP FN \ZL.CLOSURETYPE)) (APPLY FN ARGS))
          ((CLOSURE.RUNNING FN) (APPLY (\FUNCTION (CLOSURE.FUNCTION FN)) ARGS))
          (T (\PROGV '#CLOSURE (CLOSURE.VARIABLES FN) (CLOSURE.VALUES FN) `((\ZL.RUNCLOSURE ',FN ',ARGS)))))))

(\ZL.RUNCLOSURE
  (LAMBDA (CLOSURE ARGS)
    (* Its variables are bound. However the call ends, the closure keeps their values.)
    (\FINISH (PROG1 (\FRAME '\PROTECT (PROGN (\STORE (CLOSURE.RUNNING CLOSURE) T)
                                             (\MVLIST (APPLY (\FUNCTION (CLOSURE.FUNCTION CLOSURE)) ARGS))))
                    (\STORE (CLOSURE.RUNNING CLOSURE) NIL)
                    (\STORE (CLOSURE.VALUES CLOSURE)
                            (MAPCAR (CLOSURE.VARIABLES CLOSURE) (FUNCTION \VALUEOF)))))))

(\ZL.APPLY
  (LAMBDA (FN ARGS)
    (* Compiled code counts its arguments in a small integer.)
    (AND ARGS (OR (NLISTP ARGS) (CDR (LAST ARGS))) (\ZL.WRONG ARGS "a list of arguments"))
    (AND (NOT (SMALLP (LENGTH ARGS)))
         (NOT (\ZL.TYPEP (\ZL.RESOLVE FN) \ZL.PRIMITIVETYPE))
         (\ZL.FAIL "~S cannot be given more than 16383 arguments." FN))
    (APPLY (\FUNCTION FN) ARGS)))

(\ZL.LIST*
  (LAMBDA (ITEMS)
    (* The new list ITEMS, with its last element made its end.)
    (COND ((CDR ITEMS) (LET ((END (NLEFT ITEMS 2)))
                         (RPLACD END (CADR END))
                         ITEMS))
          (T (CAR ITEMS)))))

(\ZL.ARGNUMBER
  (LAMBDA (I)
    (* I, which must be the number of an argument of the newest lexpr.)
    (OR (AND (SMALLP I) (IGREATERP I 0) (ILEQ I (\ZL.ARGCOUNT)))
        (\ZL.FAIL "The lexpr has ~D argument~:P, and so no argument ~D." (\ZL.ARGCOUNT) I))
    I))

(\ZL.ARGCOUNT
  (LAMBDA NIL
    (OR (\ARGCOUNT) (\ZL.FAIL "No lexpr is being applied."))))

(\ZL.ARG
  (LAMBDA (I)
    (COND (I (APPLY* 'ARG NIL (\ZL.ARGNUMBER I)))
          (T (\ZL.ARGCOUNT)))))

(\ZL.SETARG
  (LAMBDA (I X)
    (APPLY* 'SETARG NIL (\ZL.ARGNUMBER I) (LIST 'QUOTE X))))

(\ZL.CLOSUREPLACE
  (LAMBDA (CLOSURE SYMBOL)
    (* The tail of the closure's values that begins with that of SYMBOL, or NIL if it is the current value.)
    (OR (\ZL.TYPEP CLOSURE \ZL.CLOSURETYPE) (\ZL.WRONG CLOSURE "a closure"))
    (AND (NOT (CLOSURE.RUNNING CLOSURE))
         (MEMB SYMBOL (CLOSURE.VARIABLES CLOSURE))
         (NLEFT (CLOSURE.VALUES CLOSURE) (LENGTH (MEMB SYMBOL (CLOSURE.VARIABLES CLOSURE)))))))
)

(\ZL.VARIABLES (#LAMBDA-LIST-KEYWORDS (APPEND \ZL.KEYWORDS)) (#EVALHOOK NIL))

(\ZL.INLINES

(#APPLY (F ARGLIST)
  (* Call F with the arguments in a list.)
  (\ZL.APPLY F ARGLIST))

(#VALUES-LIST (LIST)
  (* The elements of LIST, as so many values.)
  (\VALUES (\ZL.LIST LIST)))

(#FALSE ()
  (* NIL.)
  NIL)

(#TRUE ()
  (* T.)
  T)
)

(\ZL.FUNCTIONS

((#EVAL #SI:*EVAL) (X)
  (* The values of the form X.)
  (AND \ZL.EXPANSIONS (\ZL.FORGET X))
  (COND (#EVALHOOK (\ZL.OFFER X)) (T (EVAL X))))

(#FUNCALL (F &REST ARGS)
  (* Call F with the other arguments.)
  (APPLY (\FUNCTION F) ARGS))

(#LEXPR-FUNCALL (F ARG &REST ARGS)
  (* Call F with the other arguments, of which the last is a list of more.)
  (\ZL.APPLY F (\ZL.LIST* (CONS ARG ARGS))))
)

(SETQ \LOADUP.RESIDENT NIL)

(\ZL.FUNCTIONS

(#CALL (FUNCTION &REST SPECIFICATIONS)
  (* Call a function with the argument after each keyword or list of them. After :SPREAD that is a list of
     arguments. From :OPTIONAL on, any that the function cannot take are left out.)
  (PROG ((ARITY (\ZL.ARITY (\ZL.LAMBDALIST (\ZL.RESOLVE FUNCTION)))) ARGS OPTIONAL KEYS)
    NEXT (COND ((NULL SPECIFICATIONS) (RETURN (\ZL.APPLY FUNCTION (DREVERSE ARGS))))
               ((NULL (CDR SPECIFICATIONS))
                (\ZL.FAIL "call was given no value after ~S." (CAR SPECIFICATIONS))))
        (MAPC (SETQ KEYS (MKLIST (CAR SPECIFICATIONS)))
              (FUNCTION (LAMBDA (KEY)
                          (SELECTQ KEY
                            (#:OPTIONAL (SETQ OPTIONAL T))
                            (#:SPREAD NIL)
                            (\ZL.FAIL "call does not take the keyword ~S." KEY)))))
        (MAPC (COND ((MEMB '#:SPREAD KEYS) (\ZL.LIST (CADR SPECIFICATIONS))) (T (LIST (CADR SPECIFICATIONS))))
              (FUNCTION (LAMBDA (ARG)
                          (AND (OR (NOT OPTIONAL) (ARITY.MORE ARITY)
                                   (ILESSP (LENGTH ARGS) (ARITY.POSITIONAL ARITY)))
                               (SETQ ARGS (CONS ARG ARGS))))))
        (SETQ SPECIFICATIONS (CDDR SPECIFICATIONS))
        (GO NEXT)))

(#IGNORE (&REST IGNORE)
  (* NIL, whatever it is given.)
  NIL)

(#IDENTITY (X)
  (* X.)
  X)

(#VALUES (&REST ARGS)
  (* The arguments, as so many values.)
  (\VALUES ARGS))

(#ARG (X)
  (* Argument X of the lexpr that is being applied; for NIL, how many it has.)
  (\ZL.ARG X))

(#SETARG (I X)
  (* Make X its argument I.)
  (\ZL.SETARG I X))

(#LISTIFY (N)
  (* A list of its first N arguments; for a negative N, of the last ones.)
  (PROG ((I (COND ((MINUSP (\ZL.FIXNUM N)) (\ZL.ARGCOUNT)) (T (\ZL.ARGCOUNT) N))) (LEFT (ABS N)) ARGS)
    NEXT (AND (EQ LEFT 0) (RETURN ARGS))
        (SETQ ARGS (CONS (\ZL.ARG I) ARGS))
        (SETQ I (SUB1 I))
        (SETQ LEFT (SUB1 LEFT))
        (GO NEXT)))

(#CLOSURE (VARIABLES FUNCTION)
  (* A function that runs FUNCTION with its own bindings of these special variables. They begin with
     the present values, and last from one call to the next.)
  (LET ((CLOSURE (\NEWCELL \ZL.CLOSURETYPE)))
    (\STORE (CLOSURE.VARIABLES CLOSURE) (MAPCAR (\ZL.LIST VARIABLES) (FUNCTION \ZL.VARIABLE)))
    (\STORE (CLOSURE.VALUES CLOSURE) (MAPCAR VARIABLES (FUNCTION \VALUEOF)))
    (\STORE (CLOSURE.FUNCTION CLOSURE) FUNCTION)
    CLOSURE))

(#CLOSUREP (X)
  (* T for a closure.)
  (\ZL.TYPEP X \ZL.CLOSURETYPE))

(#SYMEVAL-IN-CLOSURE (CLOSURE SYMBOL)
  (* The value of SYMBOL within the closure.)
  (LET ((PLACE (\ZL.CLOSUREPLACE CLOSURE SYMBOL)))
    (COND ((NULL PLACE) (EVAL (\ZL.SYMBOL SYMBOL)))
          ((EQ (CAR PLACE) 'NOBIND) (\ZL.UNBOUND SYMBOL))
          (T (CAR PLACE)))))

(#SET-IN-CLOSURE (CLOSURE SYMBOL X)
  (* Make X that value.)
  (COND ((\ZL.CLOSUREPLACE CLOSURE SYMBOL) (CAR (RPLACA (\ZL.CLOSUREPLACE CLOSURE SYMBOL) X)))
        (T (SET (\ZL.VARIABLE SYMBOL) X))))
)
STOP
