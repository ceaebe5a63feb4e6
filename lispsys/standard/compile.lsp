(* Compiling Standard Lisp. The compiler shows each form to \SL.TRANSLATE, which expands a macro, or puts
   the form into the compiler's own terms.

   A built-in function that compiles open has a property \OPEN, which it loses if it is redefined. For an
   EXPR that is (parameters template), and for a FEXPR a function of the list of the arguments.)

(SPECVARS \SL.COMPILING \SL.COMPILINGTYPE)

(\FIELDS MAPPING (MAPPER LOOP STEP ITEMS FN))

(DEFINEQ

(\SL.COMPILE
  (LAMBDA (\SL.COMPILING \SL.COMPILINGTYPE DEFINITION)
    (* The function pointer for a LAMBDA expression that is to be a definition of that name and type.)
    (LET ((LOCALVARS T) (SPECVARS NIL) (\NAMEDFRAMES NIL) (\CHECKARGCOUNT T) (\CHECKBOUND T) (ALAMS NIL)
          (\FORMHOOK '\SL.TRANSLATE) (\SPECIALHOOK '\SL.NONLOCALP) (\MESSAGEHOOK '\SL.COMPLAINT))
      (\COMPILE.CODE \SL.COMPILING (\SL.CHECKEDLAMBDA DEFINITION)))))

(\SL.NONLOCALP
  (LAMBDA (VARIABLE)
    (GETPROP VARIABLE '\SCOPE)))

(\SL.COMPLAINT
  (LAMBDA (CULPRIT MESSAGE)
    (COND ((STREQUAL MESSAGE "UNDEFINED TAG") (\SL.NOLABEL CULPRIT))
          ((STREQUAL MESSAGE "ILLEGAL GO") (\SL.BADGO CULPRIT))
          ((STREQUAL MESSAGE "ILLEGAL RETURN") (\SL.BADRETURN))
          (T (\SL.WARN (LIST CULPRIT (L-CASE MESSAGE) "in" \SL.COMPILING))))))

(\SL.CHECKEDLAMBDA
  (LAMBDA (X)
    (OR (\SL.LAMBDAP X) (\SL.BADLAMBDA X))
    (\SL.BINDABLE (CADR X) 'LAMBDA)
    X))

(\SL.TRANSLATE
  (LAMBDA (FORM)
    (* A form that is the compiler's already comes back as it is, since its head has no properties here.)
    (PROG (HEAD ARGS OPEN)
          (OR (LISTP FORM) (RETURN FORM))
          (SETQ HEAD (CAR FORM))
          (SETQ ARGS (CDR FORM))
          (COND ((LISTP HEAD) (\SL.CHECKEDLAMBDA HEAD) (RETURN FORM))
                ((\ANYCODEP HEAD) (RETURN FORM))
                ((NOT (LITATOM HEAD)) (\SL.FAULTAPPLY HEAD NIL)))
          (SETQ OPEN (AND (NEQ HEAD \SL.COMPILING) (GETPROP HEAD '\OPEN)))
          (RETURN (SELECTQ (\SL.CALLEDTYPE HEAD)
                    (#MACRO (\SL.EXPANSION FORM))
                    (#FEXPR (COND (OPEN (APPLY* OPEN (\SL.FORMS ARGS)))
                                  (T (LIST '\TREE (\PARSE.CALLOF HEAD `((QUOTE ,ARGS)))))))
                    (COND ((EQ HEAD \SL.COMPILING) (LIST '\TREE (\PARSE.CALLOF HEAD (\PARSE.ALL ARGS))))
                          ((AND OPEN (EQ (LENGTH (CAR OPEN)) (LENGTH (\SL.FORMS ARGS))))
                           (\MACRO.SUBSTITUTE (\MACRO.PAIRS (CAR OPEN) ARGS) (CADR OPEN)))
                          ((AND (NULL OPEN) (\SL.MISSING HEAD ARGS))
                           (\SL.WARN (LIST HEAD "is called with too few arguments in" \SL.COMPILING))
                           `(\SL.SHORTCALL ',HEAD (LIST ,@ARGS)))
                          (T FORM)))))))

(\SL.MISSING
  (LAMBDA (FN ARGS)
    (* A NIL for each parameter of the EXPR FN that ARGS leave out.)
    (PROG ((DEFINITION (AND (\DIALECT.OWNP FN) (\SL.FUNCTIONP FN) (GETD FN))) COUNT NILS)
          (SETQ COUNT (COND ((\ANYCODEP DEFINITION) (\CODEREF DEFINITION 1)) (T (LENGTH (CADR DEFINITION)))))
      NEXT (OR (IGREATERP COUNT (LENGTH ARGS)) (RETURN NILS))
          (SETQ NILS (CONS NIL NILS))
          (SETQ COUNT (SUB1 COUNT))
          (GO NEXT))))

(\SL.SHORTCALL
  (LAMBDA (FN ARGS)
    (* Old programs have such calls, since the compilers of their day counted no arguments.)
    (APPLY (\SL.FUNCTION FN) (NCONC ARGS (\SL.MISSING FN ARGS)))))

(\SL.CALLEDTYPE
  (LAMBDA (FN)
    (* A function that calls itself has the type that it is being given. One that may give way to the
       program's own is called as an EXPR.)
    (COND ((AND (EQ FN \SL.COMPILING) (NEQ \SL.COMPILINGTYPE '#MACRO)) \SL.COMPILINGTYPE)
          ((\SL.FUNCTIONP FN) (CAR (GETPROP FN '\FTYPE))))))

(\SL.FORMS
  (LAMBDA (ARGS)
    (* ARGS, which must be a list.)
    (\SL.EACH ARGS REST NIL)
    ARGS))

(\SL.OPENSETQ
  (LAMBDA (ARGS)
    (* As in the interpreter, to set a free variable declares it.)
    (OR (EQ (LENGTH ARGS) 2) (\SL.MISCOUNT '#SETQ))
    (LET ((ID (\SL.ID (CAR ARGS) '#SETQ)))
      (OR (AND ID (NEQ ID T) (OR (ASSOC ID \VARS) (ASSOC ID \OUTERVARS) (\SL.NONLOCALP ID)))
          (\SL.DECLAREFREE ID)))
    (CONS 'SETQ ARGS)))

(\SL.OPENCOND
  (LAMBDA (CLAUSES)
    (MAPC CLAUSES
          (FUNCTION (LAMBDA (CLAUSE) (OR (AND (EQ (LENGTH CLAUSE) 2) (NULL (CDDR CLAUSE))) (\SL.BADCLAUSE)))))
    (CONS 'COND CLAUSES)))

(\SL.OPENPROG
  (LAMBDA (ARGS)
    (\SL.BINDABLE (\CAR ARGS) '#PROG)
    (CONS 'PROG ARGS)))

(\SL.OPENFUNCTION
  (LAMBDA (ARGS)
    (* A LAMBDA expression becomes a function pointer.)
    (COND ((LISTP (\SL.SOLEARGUMENT (CONS '#FUNCTION ARGS)))
           `(GETD (FUNCTION ,(\SL.CHECKEDLAMBDA (CAR ARGS)))))
          (T (LIST 'QUOTE (CAR ARGS))))))

(\SL.OPENCOMBINE
  (LAMBDA (ARGS FN TWO)
    (* The form for PLUS or the like, of which TWO takes two arguments.)
    (COND ((CDR ARGS) (\SL.EXPAND ARGS TWO))
          (ARGS `(\SL.NUMBER ,(CAR ARGS) ',FN))
          (T `(\TREE ,(\PARSE.CALLOF FN '((QUOTE NIL))))))))

(\SL.MAPPING
  (LAMBDA (FORM)
    (* The macro of (\SL.MAP mapper loop step list fn). Only a LAMBDA expression is worth a loop of its own.)
    (LET ((MAPPER (MAPPING.MAPPER FORM)) (LOOP (MAPPING.LOOP FORM)) (STEP (MAPPING.STEP FORM))
          (ITEMS (MAPPING.ITEMS FORM)) (FN (MAPPING.FN FORM)))
      (COND ((AND (LISTP FN) (EQ (CAR FN) '#FUNCTION) (\SL.LAMBDAP (\CAR (CDR FN))))
             `(,LOOP ,ITEMS $$REST (,(CADR FN) (,STEP $$REST))))
            (T `(\TREE ,(\PARSE.CALLOF MAPPER (\PARSE.ALL (LIST ITEMS FN)))))))))
)

(PUTPROP '\SL.MAP 'MACRO '(FORM (\SL.MAPPING FORM)))

(DEFLIST '((#QUOTE (LAMBDA (ARGS) (LIST 'QUOTE (\SL.SOLEARGUMENT (CONS '#QUOTE ARGS)))))
           (#AND (LAMBDA (ARGS) (AND ARGS (CONS 'AND ARGS))))
           (#OR (LAMBDA (ARGS) (CONS 'OR ARGS)))
           (#PROGN (LAMBDA (ARGS) (CONS 'PROGN ARGS)))
           (#LIST (LAMBDA (ARGS) (CONS 'LIST ARGS)))
           (#GO (LAMBDA (ARGS) (LIST 'GO (\SL.SOLEARGUMENT (CONS '#GO ARGS)))))
           (#PLUS (LAMBDA (ARGS) (\SL.OPENCOMBINE ARGS '#PLUS 'PLUS)))
           (#TIMES (LAMBDA (ARGS) (\SL.OPENCOMBINE ARGS '#TIMES 'TIMES)))
           (#MAX (LAMBDA (ARGS) (\SL.OPENCOMBINE ARGS '#MAX '\SL.MAX2)))
           (#MIN (LAMBDA (ARGS) (\SL.OPENCOMBINE ARGS '#MIN '\SL.MIN2)))
           (#SETQ \SL.OPENSETQ) (#COND \SL.OPENCOND) (#PROG \SL.OPENPROG) (#FUNCTION \SL.OPENFUNCTION))
         '\OPEN)

(* A template evaluates each argument once, and in order.)
(MAPC '((#ATOM (U) (NLISTP U)) (#PAIRP (U) (NOT (NLISTP U))) (#IDP (U) (LITATOM U))
        (#NULL (U) (NULL U)) (#NOT (U) (NULL U)) (#EQ (U V) (EQ U V)) (#EQUAL (U V) (EQUAL U V))
        (#EQN (U V) (\GENERIC IEQP #EQN U V)) (#CONS (U V) (CONS U V))
        (#NUMBERP (U) (LET (($$X U))
                        (COND ((NUMBERP $$X) T) ((OR (LISTP $$X) (LITATOM $$X)) NIL) (T (\BIGNUMP $$X)))))
        (#ZEROP (U) (\GENERIC IEQP \SL.SAMENUMBERP U 0)) (#ONEP (U) (\GENERIC IEQP \SL.SAMENUMBERP U 1))
        (#MINUSP (U) (\GENERIC ILESSP \SL.BELOWP U 0)) (#MINUS (U) (\GENERIC IDIFFERENCE \SL.NEGATIVE 0 U))
        (#ADD1 (U) (\GENERIC ADD1 #ADD1 U)) (#SUB1 (U) (\GENERIC SUB1 #SUB1 U))
        (#PLUS2 (U V) (PLUS U V)) (#DIFFERENCE (U V) (DIFFERENCE U V)) (#TIMES2 (U V) (TIMES U V))
        (#QUOTIENT (U V) (QUOTIENT U V)) (#LESSP (U V) (LESSP U V)) (#GREATERP (U V) (GREATERP U V))
        (#GET (U V) (GETPROP U V)) (#LENGTH (U) (LENGTH U)) (#APPEND (U V) (\APPEND U V))
        (#REVERSE (U) (\REVERSE U))
        (#MEMQ (U V) (\MEMQ U V)) (#MEMBER (U V) (\MEMBER U V)) (#ASSOC (U V) (\ASSOC U V))
        (#GETV (U V) (\GETV U V)) (#PUTV (U V W) (\PUTV U V W)) (#REMAINDER (U V) (\SL.REMAINDER U V))
        (#STRINGP (U) (AND (STRINGP U) T)) (#FLOATP (U) (AND (FLOATP U) T))
        (#PROG2 (U V) (PROGN U V)) (#RETURN (U) (RETURN U))
        (#MAP (U V) (\SL.MAP #MAP \SL.EACH PROGN U V)) (#MAPC (U V) (\SL.MAP #MAPC \SL.EACH \CAR U V))
        (#MAPLIST (U V) (\SL.MAP #MAPLIST \SL.COLLECT PROGN U V))
        (#MAPCAR (U V) (\SL.MAP #MAPCAR \SL.COLLECT \CAR U V))
        (#MAPCON (U V) (\SL.MAP #MAPCON \SL.JOIN PROGN U V))
        (#MAPCAN (U V) (\SL.MAP #MAPCAN \SL.JOIN \CAR U V)))
      (FUNCTION (LAMBDA (ENTRY) (PUTPROP (CAR ENTRY) '\OPEN (CDR ENTRY)))))
STOP
