(* EVAL and APPLY are the kernel's. Here are the special forms, and the answers to the kernel's faults.

   A PROG obeys GO and RETURN itself in the places where the report allows them, with no search of the stack.
   Elsewhere they are called, and leave the frame \SL.STATEMENTS: GO with the value (\GO . label).

   Real programs were only ever compiled, and take the compiler's liberties. So within the definition of a
   function the interpreter grants the same ones. A form that is given to it directly must follow the report.)

(DEFINEQ

(#EVAL
  (LAMBDA (U)
    (* The value of the form U.)
    (EVAL U)))

(#APPLY
  (LAMBDA (FN ARGS)
    (* Call FN with the arguments in the list ARGS.)
    (AND ARGS (OR (NLISTP ARGS) (CDR (LAST ARGS))) (\SL.MISMATCH ARGS "list" '#APPLY))
    (APPLY (\SL.FUNCTION FN) ARGS)))

(\SL.FUNCTION
  (LAMBDA (FN)
    (* FN, which must be something that takes evaluated arguments.)
    (COND ((COND ((LITATOM FN) (NULL (GETPROP FN '\FTYPE)))
                 (T (OR (\SL.LAMBDAP FN) (\ANYCODEP FN))))
           FN)
          (T (\SL.FAIL (LIST FN "cannot be evaluated by APPLY"))))))

(#EVLIS
  (LAMBDA (U)
    (* The list of the values of the forms in U.)
    (\SL.EVLIS U)))

(#LIST
  (LAMBDA (U)
    (* (LIST form ...) is the list of their values.)
    (\SL.EVLIS U)))

(\SL.EVLIS
  (LAMBDA (FORMS)
    (AND FORMS (CONS (EVAL (\CAR FORMS)) (\SL.EVLIS (CDR FORMS))))))

(#EXPAND
  (LAMBDA (L FN)
    (* The form that joins the elements of L by the two-argument FN, from the right.)
    (\SL.EXPAND L FN)))

(\SL.EXPAND
  (LAMBDA (FORMS FN)
    (PROG (FRONT RESULT)
      NEXT (COND ((\CDR FORMS) (SETQ FRONT (CONS (CAR FORMS) FRONT)) (SETQ FORMS (CDR FORMS)) (GO NEXT)))
           (SETQ RESULT (CAR FORMS))
      NEST (OR FRONT (RETURN RESULT))
           (SETQ RESULT (LIST FN (CAR FRONT) RESULT))
           (SETQ FRONT (CDR FRONT))
           (GO NEST))))

(#QUOTE
  (LAMBDA (U)
    (* (QUOTE x) is x itself.)
    (COND ((AND (LISTP U) (NULL (CDR U))) (CAR U))
          (T (\SL.MISCOUNT '#QUOTE)))))

(#FUNCTION
  (LAMBDA (U)
    (* (FUNCTION fn) is fn itself, but the compiler compiles it.)
    (\SL.SOLEARGUMENT (CONS '#FUNCTION U))))

(#AND
  (LAMBDA (U)
    (* (AND form ...) is NIL as soon as a form is, or if there is none; else the last value.)
    (PROG NIL
          (OR U (RETURN NIL))
      NEXT (OR (\CDR U) (RETURN (EVAL (CAR U))))
          (OR (EVAL (CAR U)) (RETURN NIL))
          (SETQ U (CDR U))
          (GO NEXT))))

(#OR
  (LAMBDA (U)
    (* (OR form ...) is the first value that is not NIL.)
    (PROG NIL
      NEXT (RETURN (AND U (OR (EVAL (\CAR U)) (PROGN (SETQ U (CDR U)) (GO NEXT))))))))

(#COND
  (LAMBDA (U)
    (* (COND (test form) ...) is the value of the form after the first true test, or NIL.)
    (EVAL (\SL.CONSEQUENT U))))

(\SL.CONSEQUENT
  (LAMBDA (CLAUSES)
    (* Evaluate the tests of a COND until one is true, and give its form.)
    (PROG (CLAUSE)
      NEXT (OR CLAUSES (RETURN NIL))
          (OR (AND (LISTP CLAUSES) (LISTP (SETQ CLAUSE (CAR CLAUSES))) (LISTP (CDR CLAUSE))
                   (NULL (CDDR CLAUSE)))
              (\SL.BADCLAUSE))
          (AND (OR (EQ (CAR CLAUSE) T) (EVAL (CAR CLAUSE))) (RETURN (CADR CLAUSE)))
          (SETQ CLAUSES (CDR CLAUSES))
          (GO NEXT))))

(\SL.BADCLAUSE
  (LAMBDA NIL
    (\SL.FAIL "Improper cond-form as argument of COND")))

(#PROGN
  (LAMBDA (U)
    (* (PROGN form ...) evaluates each, and is the last value.)
    (EVAL (\SL.LASTFORM U))))

(\SL.LASTFORM
  (LAMBDA (FORMS)
    (* Evaluate all the forms but the last, and give that.)
    (PROG NIL
      NEXT (COND ((NULL FORMS) (RETURN NIL))
                 ((NULL (\CDR FORMS)) (RETURN (CAR FORMS))))
          (EVAL (CAR FORMS))
          (SETQ FORMS (CDR FORMS))
          (GO NEXT))))

(#PROG2
  (LAMBDA (A B)
    (* Its second argument.)
    B))

(#PROG
  (LAMBDA (U)
    (* (PROG (variable ...) statement ...) binds the variables to NIL and runs the statements, among
       which an identifier is a label.)
    (AND (\CAR U) (NLISTP (CAR U)) (\SL.IDLIST (CAR U) '#PROG))
    (\PROGV '#PROG (CAR U) NIL (LIST (CONS '\SL.STATEMENTS (CDR U))))))

(\SL.STATEMENTS
  (NLAMBDA BODY
    (PROG ((REST BODY) VALUE)
      NEXT (SETQ VALUE (\FRAME '\SL.STATEMENTS (\SL.RUN REST BODY)))
          (OR (AND (LISTP VALUE) (EQ (CAR VALUE) '\GO)) (RETURN VALUE))
          (AND (SETQ REST (MEMB (CDR VALUE) BODY)) (GO NEXT))
          (AND (\SL.CALLER) (\SL.LEAVE VALUE))
          (\SL.NOLABEL (CDR VALUE)))))

(\SL.RUN
  (LAMBDA (REST BODY)
    (* Run the statements of BODY from its tail REST.)
    (PROG (FORM)
      NEXT (OR REST (RETURN NIL))
          (SETQ FORM (\CAR REST))
          (SETQ REST (CDR REST))
          (OR (LISTP FORM) (GO NEXT))
      STATEMENT
          (SETQ FORM (SELECTQ (CAR FORM)
                       (#COND (\SL.CONSEQUENT (CDR FORM)))
                       (#GO (SETQ REST (OR (MEMB (\SL.SOLEARGUMENT FORM) BODY)
                                           (RETURN (CONS '\GO (CADR FORM)))))
                            (GO NEXT))
                       (#RETURN (RETURN (EVAL (\SL.SOLEARGUMENT FORM))))
                       (#PROGN (\SL.LASTFORM (CDR FORM)))
                       (COND ((OR (EQ (CAR FORM) '#SETQ) (GETD (CAR FORM)) (NOT (\SL.MACROP (CAR FORM))))
                              (EVAL FORM)
                              (GO NEXT))
                             (T (\SL.EXPANSION FORM)))))
          (AND (LISTP FORM) (GO STATEMENT))
          (AND FORM (EVAL FORM))
          (GO NEXT))))

(\SL.SOLEARGUMENT
  (LAMBDA (FORM)
    (COND ((AND (LISTP (CDR FORM)) (NULL (CDDR FORM))) (CADR FORM))
          (T (\SL.MISCOUNT (CAR FORM))))))

(\SL.NOLABEL
  (LAMBDA (LABEL)
    (\SL.FAIL (LIST LABEL "is not a known label"))))

(#GO
  (LAMBDA (U)
    (* (GO label) goes on at a label of the PROG that it is in.)
    (SETQ U (\SL.SOLEARGUMENT (CONS '#GO U)))
    (\SL.LEAVE (CONS '\GO U))
    (\SL.BADGO U)))

(\SL.LEAVE
  (LAMBDA (VALUE)
    (* Leave the newest PROG's statements. Come back if there is none in this function; or if this is no
       function, and a call is waiting for the value as its argument.)
    (AND (EQ (\SL.NEWESTFRAME '\SL.STATEMENTS) '\SL.STATEMENTS)
         (OR (NOTANY (\BLIPS (\BLIPCOUNT '\SL.STATEMENTS))
                     (FUNCTION (LAMBDA (BLIP TAIL) (AND (CAR BLIP) (NEQ (CAAR BLIP) 'LAMBDA)))))
             (\SL.CALLER))
         (\RETFROM '\SL.STATEMENTS (LIST VALUE)))))

(\SL.NEWESTFRAME
  (LAMBDA (NAME)
    (* The name of the newest frame that is an interpreted function's, an ERRORSET's, or has this name.)
    (PROG ((COUNT 4) FRAMES)
      MORE (SETQ FRAMES (\FRAMES (SETQ COUNT (ITIMES COUNT 2))))
      NEXT (COND ((NULL FRAMES) (COND ((ILESSP COUNT 1000) (GO MORE)) (T (RETURN 'ERRORSET))))
                 ((OR (EQ (CAAR FRAMES) NAME) (EQ (CAAR FRAMES) 'ERRORSET)
                      (AND (LITATOM (CAAR FRAMES)) (LISTP (CDR (\SL.GETD (CAAR FRAMES))))))
                  (RETURN (CAAR FRAMES))))
          (SETQ FRAMES (CDR FRAMES))
          (GO NEXT))))

(\SL.CALLER
  (LAMBDA NIL
    (* The function whose definition is being interpreted, or NIL.)
    (LET ((NAME (\SL.NEWESTFRAME 'ERRORSET)))
      (AND (NEQ NAME 'ERRORSET) NAME))))

(\SL.BADGO
  (LAMBDA (LABEL)
    (\SL.FAIL (LIST "Illegal use of GO to" LABEL))))

(#RETURN
  (LAMBDA (U)
    (* Makes U the value of the PROG that it is in.)
    (\SL.LEAVE U)
    (\SL.BADRETURN)))

(\SL.BADRETURN
  (LAMBDA NIL
    (\SL.FAIL "Illegal use of RETURN")))

(\SL.MACROP
  (LAMBDA (X)
    (EQ (CAR (GETPROP X '\FTYPE)) '#MACRO)))

(\SL.EXPANSION
  (LAMBDA (FORM)
    (* What the macro at the head of FORM makes of it.)
    (APPLY* (CDR (GETPROP (CAR FORM) '\FTYPE)) FORM)))

(\SL.FAULTEVAL
  (LAMBDA (FORM)
    (COND ((NLISTP FORM) (\SL.FAIL (LIST "Unbound:" FORM)))
          ((\SL.MACROP (CAR FORM)) (EVAL (\SL.EXPANSION FORM)))
          ((LISTP (CAR FORM)) (\SL.BADLAMBDA (CAR FORM)))
          (T (\SL.FAULTAPPLY (CAR FORM) NIL)))))

(\SL.BADLAMBDA
  (LAMBDA (X)
    (\SL.FAIL (LIST X "improperly formed LAMBDA expression"))))

(\SL.FAULTAPPLY
  (LAMBDA (FN ARGS)
    (\SL.FAIL (LIST FN (COND ((\SL.MACROP FN) "became a MACRO after a call of it was compiled")
                             (T "is an undefined function"))))))

(\SL.LAMBDAFAULT
  (LAMBDA (NAME DEFINITION ARGS)
    (* Compiled code comes here only with the wrong number of arguments. A FEXPR's parameter is in no list.)
    (AND (LISTP DEFINITION)
         (\SL.BINDABLE (COND ((EQ (CAR DEFINITION) 'NLAMBDA) (LIST (CADR DEFINITION))) (T (CADR DEFINITION)))
                       'LAMBDA))
    (LET ((CALLER (AND (LITATOM NAME) (LISTP DEFINITION) (\SL.MISSING NAME ARGS) (\SL.CALLER))))
      (OR CALLER (\SL.MISCOUNT NAME))
      (COND ((NOT (MEMB CALLER (GETPROP NAME '\SHORTCALLERS)))
             (PUTPROP NAME '\SHORTCALLERS (CONS CALLER (GETPROP NAME '\SHORTCALLERS)))
             (\SL.WARN (LIST NAME "is called with too few arguments in" CALLER))))
      (\SL.SHORTCALL NAME ARGS))))
)
STOP
