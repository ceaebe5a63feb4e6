(* Compiling Zetalisp. The compiler shows each form to \ZL.TRANSLATE, which expands a macro, translates a
   special form as for the interpreter, or opens a built-in function as \ZL.OPENS says. A form whose head
   is one of Interlisp's atoms is the compiler's already. The few of those that it does not know have a \MACRO
   here.)

(DEFINEQ

(\ZL.COMPILE
  (LAMBDA (SPEC DEFINITION)
    (* Make the compiled DEFINITION that of SPEC.)
    (LET* ((MACROP (\ZL.MACROP DEFINITION))
           (SOURCE (COND (MACROP (CDR DEFINITION)) (T DEFINITION))))
      (COND ((\ZL.LAMBDAEXPRESSION SOURCE)
             (PUTHASH SPEC NIL \ZL.OPENS)
             (SETQ SOURCE (\ZL.CODE SPEC (\ZL.LAMBDAEXPRESSION SOURCE)))
             (AND (LITATOM SPEC) (\ZL.PUT SPEC '#:PREVIOUS-EXPR-DEFINITION DEFINITION))
             (\ZL.FDEFINE SPEC (COND (MACROP (CONS '#MACRO SOURCE)) (T SOURCE))))
            ((OR (\ANYCODEP SOURCE) (\ZL.TYPEP SOURCE \ZL.PRIMITIVETYPE)) (\ZL.FDEFINE SPEC DEFINITION))
            (T (\ZL.WRONG SOURCE "a lambda expression"))))))

(\ZL.CODE
  (LAMBDA (SPEC SOURCE)
    (LET ((LOCALVARS T) (SPECVARS NIL) (\NAMEDFRAMES NIL) (\CLEARVALUES T) (COMPILERMACROPROPS NIL)
          (\CHECKBOUND T) (ALAMS NIL)
          (\FORMHOOK '\ZL.TRANSLATE) (\SPECIALHOOK '\ZL.SPECIALP) (\FREEVARHOOK '\ZL.FREEVARIABLE)
          (\MESSAGEHOOK '\ZL.COMPLAINT))
      (\ZL.OBEYDECLARATIONS (CDDR SOURCE))
      (\ZL.COMPILEWITH '\COMPILE.CODE (COND ((LITATOM SPEC) SPEC) (T (CADR SPEC))) SOURCE))))

(\ZL.COMPILEWITH
  (LAMBDA (FN NAME SOURCE)
    (* Call FN with a name and an Interlisp definition for a LAMBDA expression. A LOCAL-DECLARE that is
       the whole body holds for the parameters too.)
    (LET* ((LL (CADR SOURCE))
           (BODY (CDDR SOURCE))
           (\CHECKARGCOUNT (\ZL.PLAINP LL))
           (\ZL.DECLARATIONS (APPEND (AND (NULL (CDR BODY)) (EQ (CAAR BODY) '#LOCAL-DECLARE) (CADAR BODY))
                                     \ZL.DECLARATIONS)))
      (APPLY* FN (\ZL.CODENAME NAME LL) (\ZL.LOWER NAME LL (\ZL.SCOPEDBODY BODY))))))

(\ZL.OBEYDECLARATIONS
  (LAMBDA (FORMS)
    (* A DECLARE comes after the bindings that it is about, and so all are obeyed beforehand.)
    (MAPC FORMS (FUNCTION (LAMBDA (FORM)
                            (SELECTQ (CAR FORM)
                              (QUOTE NIL)
                              (#DECLARE (\ZL.DECLARE (CDR FORM)))
                              (\ZL.OBEYDECLARATIONS FORM)))))))

(\ZL.SPECIALP
  (LAMBDA (VARIABLE)
    (LET ((LOCAL (SOME \ZL.DECLARATIONS (FUNCTION (LAMBDA (DECLARATION)
                                                    (AND (MEMB (CAR DECLARATION) '(#SPECIAL #UNSPECIAL))
                                                         (MEMB VARIABLE (CDR DECLARATION))))))))
      (COND (LOCAL (EQ (CAAR LOCAL) '#SPECIAL))
            (T (GETPROP VARIABLE '#SPECIAL))))))

(\ZL.FREEVARIABLE
  (LAMBDA (VARIABLE)
    (\ZL.DECLARE `((#SPECIAL ,VARIABLE)))
    (\ZL.WARN "~S declared special." VARIABLE)))

(\ZL.COMPLAINT
  (LAMBDA (CULPRIT MESSAGE)
    (\ZL.WARN "~A: ~S." (L-CASE MESSAGE) CULPRIT)))

(\ZL.TRANSLATE
  (LAMBDA (FORM)
    (PROG ((HEAD (CAR FORM)) NEW)
          (COND ((NLISTP FORM) (RETURN (COND ((\ZL.KEYWORDP FORM) (LIST 'QUOTE FORM)) (T FORM))))
                ((AND (LITATOM HEAD) (\ZL.HOSTP HEAD)) (RETURN (\ZL.CHECKED FORM)))
                ((NEQ FORM (SETQ NEW (\ZL.STEP FORM))) (RETURN NEW))
                ((\ZL.LAMBDAEXPRESSION HEAD) (RETURN (\ZL.OPENLAMBDA FORM (\ZL.LAMBDAEXPRESSION HEAD))))
                ((NOT (LITATOM HEAD)) (RETURN `(APPLY* (\FUNCTION ',HEAD) ,@(CDR FORM))))
                ((SETQ NEW (\ZL.OPENCALL FORM (GETHASH HEAD \ZL.OPENS))) (RETURN (CAR NEW))))
          (RETURN (LIST '\TREE
                        (\PARSE.CALLOF HEAD
                                       (\PARSE.ALL (\ZL.FUNCTIONALARGS (\ZL.LAMBDALIST (\ZL.RESOLVE HEAD))
                                                                       (CDR FORM)))))))))

(\ZL.CHECKED
  (LAMBDA (FORM)
    (* A form of the compiler's, which must be one that the kernel too would take.)
    (SELECTQ (CAR FORM)
      ((\LET \LET* PROG)
       (OR (LISTP (CDR FORM)) (\ZL.BADFORM FORM))
       (MAPC (\ZL.LIST (CADR FORM)) (FUNCTION (LAMBDA (BINDING) (\ZL.VARIABLE (\BINDING.NAME BINDING))))))
      (\IF (OR (LISTP (CDDR FORM)) (\ZL.BADFORM FORM)))
      (\SETQ (OR (EQ (LOGAND (LENGTH FORM) 1) 1) (\ZL.BADFORM FORM)))
      NIL)
    FORM))

(\ZL.BADFORM
  (LAMBDA (FORM)
    (\MALFORMED (CONS (\DIALECT.INTERN (SUBSTRING (CAR FORM) 2)) (CDR FORM)))))

(\ZL.OPENLAMBDA
  (LAMBDA (FORM SOURCE)
    (* A call of a LAMBDA expression binds its variables in the caller, unless it is a lexpr.)
    (COND ((AND (\ZL.PLAINP (CADR SOURCE)) (EQ (LENGTH (CADR SOURCE)) (LENGTH (CDR FORM))))
           (COND ((EQ SOURCE (CAR FORM)) FORM) (T (CONS SOURCE (CDR FORM)))))
          ((\ZL.VARIABLEP (CADR SOURCE)) `(APPLY* (\ZL.LAMBDA ,SOURCE) ,@(CDR FORM)))
          (T `((LAMBDA ($$ARGS) ,(\ZL.MATCH 'LAMBDA (CADR SOURCE) '$$ARGS (CDDR SOURCE) NIL))
               (LIST ,@(CDR FORM)))))))

(\ZL.OPENCALL
  (LAMBDA (FORM HOW)
    (* A list of the form that replaces a call of a built-in function, or NIL.)
    (COND ((OR (NULL HOW) (CDR (LAST FORM))) NIL)
          ((NLISTP HOW) (LET ((NEW (APPLY* HOW (CDR FORM) (CAR FORM)))) (AND NEW (LIST NEW))))
          ((EQ (LENGTH (CAR HOW)) (LENGTH (CDR FORM)))
           (LIST (\MACRO.SUBSTITUTE (\MACRO.PAIRS (CAR HOW) (CDR FORM)) (CADR HOW)))))))

(\ZL.FUNCTIONALARGS
  (LAMBDA (LL FORMS)
    (* The argument FORMS, with a quoted LAMBDA expression to be compiled where LL has &FUNCTIONAL.)
    (COND ((OR (NLISTP FORMS) (NOT (MEMB '&FUNCTIONAL LL))) FORMS)
          ((AND (EQ (CAR LL) '&FUNCTIONAL) (EQ (CAAR FORMS) 'QUOTE) (\ZL.LAMBDAEXPRESSION (CADAR FORMS)))
           (\ZL.FUNCTIONALARGS (CDR LL) (CONS (LIST '\ZL.LAMBDA (CADAR FORMS)) (CDR FORMS))))
          ((MEMB (CAR LL) \ZL.KEYWORDS) (\ZL.FUNCTIONALARGS (CDR LL) FORMS))
          (T (CONS (CAR FORMS) (\ZL.FUNCTIONALARGS (CDR LL) (CDR FORMS)))))))

(\ZL.COMPILE.LAMBDA
  (LAMBDA (FORM)
    `(GETD ',(\ZL.COMPILEWITH '\PARSE.FUNCTION 'LAMBDA (\ZL.LAMBDAEXPRESSION (CADR FORM))))))

(\ZL.COMPILE.SETQ
  (LAMBDA (FORM)
    (MKPROGN (MAPCAR (\ZL.PAIRS FORM)
                     (FUNCTION (LAMBDA (PAIR) (LIST 'SETQ (\ZL.VARIABLE (CAR PAIR)) (CADR PAIR))))))))

(\ZL.COMPILE.IF
  (LAMBDA (FORM)
    `(COND (,(CADR FORM) ,(CADDR FORM)) (T ,@(OR (CDDDR FORM) '(NIL))))))

(\ZL.COMPILE.RETURN
  (LAMBDA (FORM)
    (LIST 'RETURN (MKPROGN (CDR FORM)))))

(\ZL.COMPILE.BLOCK
  (LAMBDA (FORM)
    (* To the compiler, T is the name of every PROG.)
    (LET ((NAME (SUBST '\T T (CADR FORM))))
      `(\BLOCK ,NAME NIL (\LEAVE ,NAME ,(CADDR FORM))))))

(\ZL.COMPILE.LEAVE
  (LAMBDA (FORM)
    (LET ((NAME (SUBST '\T T (CADR FORM))))
      (OR (ASSOC NAME \BLOCKS) (\ZL.NOBLOCK (CADR FORM)))
      (LIST '\LEAVE NAME (CADDR FORM)))))

(\ZL.COMPILE.DECLARED
  (LAMBDA (FORM)
    (LET ((\ZL.DECLARATIONS (APPEND (\ZL.LIST (CADR FORM)) \ZL.DECLARATIONS)))
      (LIST '\TREE (\PARSE.BODY (CDDR FORM))))))

(\ZL.OPEN.FOLD
  (LAMBDA (ARGS NAME)
    (* Arithmetic on two or more numbers, from the left. Division is open only by a constant that is not 0.)
    (LET ((OP (SELECTQ NAME
                ((#+ #PLUS #+$) 'PLUS) ((#* #TIMES #*$) 'TIMES) ((#- #DIFFERENCE #-$) 'DIFFERENCE) 'QUOTIENT))
          (FORM (CAR ARGS)))
      (MAPC (CDR ARGS) (FUNCTION (LAMBDA (ARG)
                                   (SETQ FORM (COND ((AND (EQ OP 'QUOTIENT) (SMALLP ARG) (NEQ ARG 0))
                                                     `(\GENERIC IQUOTIENT QUOTIENT ,FORM ,ARG))
                                                    (T (LIST OP FORM ARG)))))))
      (COND ((CDR ARGS) FORM)
            ((AND ARGS (EQ NAME '#-)) `(DIFFERENCE 0 ,FORM))))))

(\ZL.OPEN.REMAINDER
  (LAMBDA (ARGS)
    (AND (EQ (LENGTH ARGS) 2)
         (COND ((AND (SMALLP (CADR ARGS)) (NEQ (CADR ARGS) 0)) `(\GENERIC IREMAINDER REMAINDER ,@ARGS))
               (T (CONS 'REMAINDER ARGS))))))

(\ZL.OPEN.LIST
  (LAMBDA (ARGS NAME)
    (SELECTQ NAME
      (#LIST (CONS 'LIST ARGS))
      (#VALUES `(\VALUES (LIST ,@ARGS)))
      (AND ARGS `(APPLY* (\FUNCTION ,(CAR ARGS)) ,@(CDR ARGS))))))

(\ZL.OPEN.ARG
  (LAMBDA (ARGS)
    (* In the lexpr's own body, the argument is at a known place.)
    (AND (EQ (LENGTH ARGS) 1)
         (ASSOC '\ZL.NARGS \VARS)
         `(LET (($$I ,(CAR ARGS)))
            (COND ((AND (SMALLP $$I) (IGREATERP $$I 0) (ILEQ $$I \ZL.NARGS)) (ARG \ZL.NARGS $$I))
                  (T (\ZL.ARG $$I)))))))

(\ZL.OPEN.MAP
  (LAMBDA (ARGS NAME)
    (* A known function over one list becomes the compiler's own loop.)
    (LET ((FN (AND (MEMB (CAAR ARGS) '(#FUNCTION QUOTE)) (CADAR ARGS)))
          (MAPPER (SELECTQ NAME (#MAPCAN 'MAPCONC) (\INTERN NAME))))
      (AND FN
           (EQ (LENGTH ARGS) 2)
           (COND ((LITATOM FN) (NOT (OR (\ZL.MACROP (\ZL.RESOLVE FN)) (\ZL.SPECIALFORMP (\ZL.RESOLVE FN)))))
                 (T (\ZL.LAMBDAEXPRESSION FN)))
           `(LET (($$LIST (\ZL.LIST ,(CADR ARGS))))
              (,MAPPER $$LIST (FUNCTION (LAMBDA ($$ITEM) (,FN $$ITEM))))
              ,@(AND (MEMB MAPPER '(MAP MAPC)) '($$LIST)))))))
)

(* To the interpreter, a LAMBDA expression that is to be compiled is only quoted.)
(MOVD 'QUOTE '\ZL.LAMBDA)

(DEFLIST '((\ZL.LAMBDA \ZL.COMPILE.LAMBDA) (\SETQ \ZL.COMPILE.SETQ) (\IF \ZL.COMPILE.IF)
           (\RETURN \ZL.COMPILE.RETURN)
           (\ZL.BLOCK \ZL.COMPILE.BLOCK) (\ZL.LEAVE \ZL.COMPILE.LEAVE) (\ZL.DECLARED \ZL.COMPILE.DECLARED))
         '\MACRO)

(MAPC '((#(+ PLUS +$ * TIMES *$ - DIFFERENCE -$ / QUOTIENT /$) \ZL.OPEN.FOLD)
        (#(\ REMAINDER) \ZL.OPEN.REMAINDER)
        (#(LIST VALUES FUNCALL) \ZL.OPEN.LIST)
        (#(MAP MAPC MAPLIST MAPCAR MAPCON MAPCAN) \ZL.OPEN.MAP)
        (#ARG \ZL.OPEN.ARG)
        (#(< LESSP) ((X Y) (LESSP X Y)))
        (#(> GREATERP) ((X Y) (GREATERP X Y)))
        (#<= ((X Y) (\GENERIC ILEQ LEQ X Y)))
        (#>= ((X Y) (\GENERIC IGEQ GEQ X Y)))
        (#APPEND ((X Y) (\APPEND X Y)))
        (#NCONC ((X Y) (\ZL.NCONC X Y)))
        (#AREF ((A I) (\AREF A I)))
        (#ASET ((X A I) (LET (($$VALUE X) ($$ARRAY A) ($$I I)) (\ASET $$ARRAY $$I $$VALUE)))))
      (FUNCTION (LAMBDA (ENTRY) (\ZL.OPEN (CAR ENTRY) (CADR ENTRY)))))

(\ZL.FUNCTIONS

(#COMPILE (SPEC &OPTIONAL DEFINITION)
  (* Compile the definition of a function or a macro, or make it the compiled DEFINITION. The value is SPEC.)
  (\ZL.COMPILE SPEC (OR DEFINITION (\ZL.BASICDEFINITION SPEC))))

(#UNCOMPILE (SYMBOL)
  (* Give a function the definition that was compiled.)
  (\ZL.FDEFINE SYMBOL (OR (GETPROP SYMBOL '#:PREVIOUS-EXPR-DEFINITION)
                          (\ZL.FAIL "~S has not been compiled." SYMBOL))))
)
STOP
