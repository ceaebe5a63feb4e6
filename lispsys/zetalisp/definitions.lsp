(* Defining functions, macros and variables. A function spec is a symbol, or (:PROPERTY symbol indicator).

   A variable is special to the compiler if it has the property SPECIAL, or if a LOCAL-DECLARE around
   the code says so. \ZL.DECLARATIONS has the declarations of those.)

(SPECVARS \ZL.COMPILEDEFUNS)

(* True while each function is compiled as it is defined.)
(SETQ \ZL.COMPILEDEFUNS NIL)

(DEFINEQ

(\ZL.FSET
  (LAMBDA (SYMBOL DEFINITION)
    (AND (MEMB (\ZL.SYMBOL SYMBOL) '(NIL QUOTE LAMBDA)) (\ZL.FAIL "~S cannot be defined." SYMBOL))
    (PUTD SYMBOL (COND ((NULL DEFINITION) NIL)
                       ((\ZL.TYPEP DEFINITION \ZL.PRIMITIVETYPE)
                        (OR (GETD (PRIMITIVE.HOST DEFINITION)) (CONS '\INDIRECT DEFINITION)))
                       ((AND (OR (\ANYCODEP DEFINITION) (MEMB (CAR DEFINITION) '(LAMBDA #MACRO)))
                             (NOT (\ZL.SPECIALFORMP DEFINITION)))
                        DEFINITION)
                       (T (CONS '\INDIRECT DEFINITION))))
    (PUTHASH SYMBOL NIL \ZL.OPENS)
    (SETQ \ZL.EXPANSIONS NIL)
    DEFINITION))

(\ZL.PROPERTYSPEC
  (LAMBDA (SPEC)
    (* (symbol indicator), for a function spec that is no symbol. Maclisp writes just that.)
    (COND ((AND (EQ (CAR SPEC) '#:PROPERTY) (EQ (LENGTH SPEC) 3)) (CDR SPEC))
          ((AND (EQ (LENGTH SPEC) 2) (LITATOM (CAR SPEC)) (NOT (\ZL.KEYWORDP (CAR SPEC)))) SPEC)
          (T (\ZL.WRONG SPEC "a function spec")))))

(\ZL.FDEFINE
  (LAMBDA (SPEC DEFINITION)
    (COND ((LITATOM SPEC) (\ZL.REDEFINE SPEC DEFINITION))
          (T (\ZL.PUT (CAR (\ZL.PROPERTYSPEC SPEC)) (CADR (\ZL.PROPERTYSPEC SPEC)) DEFINITION)))
    SPEC))

(\ZL.LOOKUP
  (LAMBDA (SPEC)
    (COND ((LITATOM SPEC) (\ZL.DEFINITION SPEC))
          (T (APPLY '\ZL.GET (\ZL.PROPERTYSPEC SPEC))))))

(\ZL.FDEFINITION
  (LAMBDA (SPEC)
    (OR (\ZL.LOOKUP SPEC) (\ZL.UNDEFINED SPEC))))

(\ZL.DEFUN
  (LAMBDA (SPEC LL BODY MACROP)
    (* A definition within a LOCAL-DECLARE keeps the declarations, for when it is compiled.)
    (SETQ BODY (\ZL.SCOPEDBODY BODY))
    (LET ((DEFINITION `(LAMBDA ,LL
                         ,@(COND (\ZL.DECLARATIONS `((#LOCAL-DECLARE ,\ZL.DECLARATIONS ,@BODY))) (T BODY)))))
      (OR (\ZL.PLAINP LL) (\ZL.VARIABLEP LL) (\ZL.PLAN SPEC DEFINITION 0))
      (\ZL.FDEFINE SPEC (COND (MACROP (CONS '#MACRO DEFINITION)) (T DEFINITION)))
      (AND \ZL.COMPILEDEFUNS (\ZL.COMPILE SPEC (\ZL.BASICDEFINITION SPEC)))
      SPEC)))

(\ZL.DECLARE
  (LAMBDA (DECLARATIONS)
    (* Obey SPECIAL and UNSPECIAL. Other declarations are advice that this compiler does not need.)
    (MAPC DECLARATIONS
          (FUNCTION (LAMBDA (DECLARATION)
                      (SELECTQ (CAR DECLARATION)
                        (#SPECIAL (MAPC (CDR DECLARATION)
                                        (FUNCTION (LAMBDA (X) (\ZL.PUT (\ZL.VARIABLE X) '#SPECIAL T)))))
                        (#UNSPECIAL (MAPC (CDR DECLARATION)
                                          (FUNCTION (LAMBDA (X) (REMPROP (\ZL.VARIABLE X) '#SPECIAL)))))
                        NIL))))))

(\ZL.DECLARED
  (NLAMBDA ARGS
    (LET ((\ZL.DECLARATIONS (APPEND (\ZL.LIST (CAR ARGS)) \ZL.DECLARATIONS)))
      (APPLY 'PROGN (CDR ARGS)))))

(\ZL.DEFVAR
  (LAMBDA (VARIABLE DOCUMENTATION)
    (\ZL.DECLARE `((#SPECIAL ,VARIABLE)))
    (AND DOCUMENTATION (\ZL.PUT VARIABLE '#:VALUE-DOCUMENTATION DOCUMENTATION))
    VARIABLE))

(\ZL.BOUNDP
  (LAMBDA (SYMBOL)
    (OR (NEQ (\VALUEOF (\ZL.SYMBOL SYMBOL)) 'NOBIND) (\ZL.KEYWORDP SYMBOL))))

(\ZL.MACROEXPAND1
  (LAMBDA (FORM)
    (* A list of the expansion of FORM, if it is a macro call.)
    (AND (LISTP FORM) (\ZL.MACROP (\ZL.RESOLVE (CAR FORM))) (LIST (\ZL.STEP FORM)))))

(\ZL.OWNSYMBOLS
  (LAMBDA (X)
    (* X, with Zetalisp's symbols for those that the system was written with.)
    (COND ((LISTP X) (CONS (\ZL.OWNSYMBOLS (CAR X)) (\ZL.OWNSYMBOLS (CDR X))))
          ((AND (LITATOM X) (\ZL.HOSTP X)) (\DIALECT.INTERN X))
          (T X))))

(\ZL.HOSTP
  (LAMBDA (SYMBOL)
    (EQ SYMBOL (\FINDATOM SYMBOL (\DIALECT.HOSTOBLIST)))))
)

(\ZL.SPECIALFORMS

(#FUNCTION (F)
  (* The definition of a function spec. A LAMBDA expression is itself, but the compiler compiles it.)
  (COND ((\ZL.LAMBDAEXPRESSION F)
         (LIST '\ZL.LAMBDA (COND ((AND (EQ (CAR F) 'LAMBDA) (\ZL.CALLSBINDP (CDDR F)))
                                  `(LAMBDA ,(CADR F) ,@(\ZL.SCOPEDBODY (CDDR F))))
                                 (T F))))
        (T `(\ZL.FDEFINITION ',F))))

(#DEFUN (SPEC LL &BODY BODY)
  (* Define a function. A symbol for the lambda list makes a lexpr. EXPR, FEXPR or MACRO may come before it.)
  (SELECTQ LL
    (#EXPR `(\ZL.DEFUN ',SPEC ',(CAR BODY) ',(CDR BODY) NIL))
    (#FEXPR `(\ZL.DEFUN ',SPEC '(&QUOTE &REST ,(CAAR BODY)) ',(CDR BODY) NIL))
    (#MACRO `(\ZL.DEFUN ',SPEC ',(CAR BODY) ',(CDR BODY) T))
    `(\ZL.DEFUN ',SPEC ',LL ',BODY NIL)))

(#MACRO (SPEC LL &BODY BODY)
  (* Define a macro by a function of the whole form.)
  `(\ZL.DEFUN ',SPEC ',LL ',BODY T))

(#DEFMACRO (SPEC PATTERN &BODY BODY)
  (* Define a macro, whose arguments are matched against a lambda list that may be nested or dotted.)
  `(\ZL.DEFUN ',SPEC '(FORM)
              '((QUOTE ,FORM) ((LAMBDA ($$ARGS) ,(\ZL.MATCH SPEC PATTERN '$$ARGS BODY T)) (CDR FORM)))
              T))

(#DEFF (SPEC DEFINITION)
  (* Make the value of a form the definition.)
  `(\ZL.FDEFINE ',SPEC ,DEFINITION))

(#DEFVAR (VARIABLE &OPTIONAL (VALUE NIL GIVEN) DOCUMENTATION)
  (* Declare a variable special. If it has no value, evaluate VALUE and give it that.)
  `(PROG1 (\ZL.DEFVAR ',VARIABLE ',DOCUMENTATION)
          ,(AND GIVEN `(OR (\ZL.BOUNDP ',VARIABLE) (SET ',VARIABLE ,VALUE)))))

(#DEFCONST (VARIABLE &OPTIONAL (VALUE NIL GIVEN) DOCUMENTATION)
  (* The same, but the value is always set.)
  `(PROG1 (\ZL.DEFVAR ',VARIABLE ',DOCUMENTATION) ,(AND GIVEN `(SET ',VARIABLE ,VALUE))))

(#DEFPROP (SYMBOL VALUE INDICATOR)
  (* PUTPROP, with nothing evaluated. The value is the symbol.)
  `(PROGN (\ZL.PUT ',SYMBOL ',INDICATOR ',VALUE) ',SYMBOL))

(#DECLARE (&REST DECLARATIONS)
  (* Tell the compiler of variables that are SPECIAL or UNSPECIAL, wherever they are used from now on.)
  (\ZL.DECLARE DECLARATIONS)
  ''#DECLARE)

((#SPECIAL #UNSPECIAL) (&REST VARIABLES)
  (* One such declaration by itself.)
  (\ZL.DECLARE (LIST FORM))
  T)

(#LOCAL-DECLARE (DECLARATIONS &BODY BODY)
  (* A PROGN in which the declarations hold.)
  (CONS '\ZL.DECLARED (CDR FORM)))

(#EVAL-WHEN (TIMES &BODY BODY)
  (* A PROGN if EVAL is among the times, and else NIL.)
  (AND (MEMB '#EVAL TIMES) (CONS 'PROGN BODY)))
)

(\ZL.FUNCTIONS

(#FSET (SYMBOL DEFINITION)
  (* Put DEFINITION in the function cell, and give it.)
  (\ZL.FSET SYMBOL DEFINITION))

(#FDEFINE (SPEC DEFINITION &OPTIONAL CAREFULLY NO-QUERY)
  (* The same for a function spec. The value is T.)
  (\ZL.FDEFINE SPEC DEFINITION)
  T)

((#FDEFINITION #FSYMEVAL) (SPEC)
  (* The definition of a function.)
  (\ZL.FDEFINITION SPEC))

((#FDEFINEDP #FBOUNDP) (SPEC)
  (* T if it has one.)
  (AND (\ZL.LOOKUP SPEC) T))

((#FMAKUNBOUND #FUNDEFINE) (SPEC)
  (* Take the definition away.)
  (\ZL.FDEFINE SPEC NIL))

(#FUNCTIONP (X)
  (* T if X is a function, or the name of one.)
  (AND (NLSETQ (\ZL.CALLABLE X)) T))

(#SUBRP (X)
  (* T for compiled code, and for a function of the kernel.)
  (OR (\ANYCODEP X) (\ZL.TYPEP X \ZL.PRIMITIVETYPE)))

(#ARGLIST (FUNCTION)
  (* The lambda list of a function, without its auxiliary variables.)
  (LET ((LL (\ZL.LAMBDALIST (OR (\ZL.RESOLVE (COND ((LITATOM FUNCTION) (\ZL.BASICDEFINITION FUNCTION))
                                                   (T FUNCTION)))
                                (\ZL.UNDEFINED FUNCTION)))))
    (\ZL.OWNSYMBOLS (LDIFF LL (MEMB '&AUX LL)))))

(#DOCUMENTATION (SYMBOL)
  (* The documentation string of an interpreted function, or else of a variable; or NIL.)
  (LET ((BODY (CDDR (\ZL.LAMBDAEXPRESSION (\ZL.RESOLVE SYMBOL)))))
    (OR (AND (CDR BODY) (STRINGP (CAR BODY))) (GETPROP SYMBOL '#:VALUE-DOCUMENTATION))))

(#MACROEXPAND-1 (FORM)
  (* The expansion of a macro call, or any other form as it is.)
  (CAR (OR (\ZL.MACROEXPAND1 FORM) (LIST FORM))))

(#MACROEXPAND (FORM)
  (* Expand until the form is no macro call.)
  (PROG (NEW)
    NEXT (OR (SETQ NEW (\ZL.MACROEXPAND1 FORM)) (RETURN FORM))
        (SETQ FORM (CAR NEW))
        (GO NEXT)))
)
STOP
