(* The special forms that bind variables and steer control. The commonest are FSUBRs of the kernel. Each of
   the others gives a translation in Interlisp's forms, which the kernel evaluates or the compiler compiles.
   A name that begins with $$ is a translation's own variable.

   \ZL.CATCHES has the tag of each *CATCH, and \ZL.BLOCKS the name of each interpreted block, newest first.
   The tail that begins with one is the name of its frame.)

(SPECVARS \ZL.CATCHES \ZL.BLOCKS)

(SETQ \ZL.CATCHES (SETQ \ZL.BLOCKS NIL))

(\ZL.SUBRS (QUOTE QUOTE) (#PROGN PROGN) (#PROG1 PROG1) (#COND COND) (#AND AND) (#OR OR) (#GO GO) (#IF \IF)
           (#SETQ \SETQ) (#LET \LET) (#LET* \LET*))

(DEFINEQ

(\ZL.PARALLEL
  (LAMBDA (PAIRS)
    (* A form that finds the value of each (variable form), and only then sets the variables.)
    (COND ((CDR PAIRS) `(\SETQ ,(CAAR PAIRS) (PROG1 ,(CADAR PAIRS) ,(\ZL.PARALLEL (CDR PAIRS)))))
          (PAIRS (CONS '\SETQ (CAR PAIRS))))))

(\ZL.PAIRS
  (LAMBDA (FORM)
    (* The arguments of FORM, two by two.)
    (MAPLIST (CDR FORM)
             (FUNCTION (LAMBDA (TAIL)
                         (COND ((LISTP (CDR TAIL)) (LIST (CAR TAIL) (CADR TAIL))) (T (\MALFORMED FORM)))))
             (FUNCTION CDDR))))

(\ZL.PROTECTED
  (LAMBDA (FORM CLEANUP)
    `(\FINISH (PROG1 (\FRAME '\PROTECT (\MVLIST ,FORM)) ,@CLEANUP))))

(\ZL.REBINDING
  (LAMBDA (SETTER BODY)
    (* A form in which SETTER changes special variables for as long as BODY runs. No frame could bind those
       and leave the local variables of compiled code in reach. SETTER notes the old values in $$SAVED.)
    `((LAMBDA ($$SAVED) ,(\ZL.PROTECTED `(PROGN ,SETTER NIL ,@BODY) '((\ZL.RESTORE $$SAVED))))
      (LIST NIL))))

(\ZL.BINDINGFORMS
  (LAMBDA (BINDINGS)
    `(\ZL.SETEACH $$SAVED ',(MAPCAR (\ZL.LIST BINDINGS) (FUNCTION \BINDING.NAME))
                  (LIST ,@(MAPCAR BINDINGS (FUNCTION \BINDING.FORM))))))

(\ZL.SETSAVING
  (LAMBDA (SAVED VARIABLE VALUE)
    (RPLACA SAVED (CONS (CONS VARIABLE (\VALUEOF (\ZL.VARIABLE VARIABLE))) (CAR SAVED)))
    (SET VARIABLE VALUE)))

(\ZL.SETEACH
  (LAMBDA (SAVED VARIABLES VALUES)
    (MAPC (\ZL.LIST VARIABLES) (FUNCTION (LAMBDA (VARIABLE)
                                           (\ZL.SETSAVING SAVED VARIABLE (\CAR VALUES))
                                           (SETQ VALUES (CDR VALUES)))))))

(\ZL.SETINTURN
  (LAMBDA (SAVED BINDINGS)
    (MAPC (\ZL.LIST BINDINGS)
          (FUNCTION (LAMBDA (BINDING)
                      (\ZL.SETSAVING SAVED (\BINDING.NAME BINDING) (EVAL (\BINDING.FORM BINDING))))))))

(\ZL.RESTORE
  (LAMBDA (SAVED)
    (MAPC (CAR SAVED) (FUNCTION (LAMBDA (PAIR) (SET (CAR PAIR) (CDR PAIR)))))))

(\ZL.RECEIVERS
  (LAMBDA (VARIABLES)
    (* (variable form) for each of the variables but NIL, where the form takes its value from $$VALUES.)
    (LET ((I 0))
      (MAPCONC (\ZL.LIST VARIABLES) (FUNCTION (LAMBDA (VARIABLE)
                                                (SETQ I (ADD1 I))
                                                (AND VARIABLE `((,VARIABLE ,(\ZL.ARGFORM '$$VALUES I))))))))))

(\ZL.VALUESFORM
  (LAMBDA (FORMS)
    (* A form with a value for each of FORMS, or with all those of a single one.)
    (COND ((CDR FORMS) `(\VALUES (LIST ,@FORMS)))
          (T (CAR FORMS)))))

(\ZL.NAMED
  (LAMBDA (NAME FORM)
    (COND (NAME (LIST '\ZL.BLOCK (\ZL.SYMBOL NAME) FORM))
          (T FORM))))

(\ZL.BLOCK
  (NLAMBDA (NAME FORM)
    (LET ((\ZL.BLOCKS (CONS NAME \ZL.BLOCKS)))
      (\FRAME \ZL.BLOCKS (EVAL FORM)))))

(\ZL.LEAVE
  (NLAMBDA (NAME FORM)
    (\RETFROM (OR (MEMB NAME \ZL.BLOCKS) (\ZL.NOBLOCK NAME)) (\MVLIST (EVAL FORM)))))

(\ZL.NOBLOCK
  (LAMBDA (NAME)
    (\ZL.FAIL "There is no prog or do named ~S to return from." NAME)))

(\ZL.PROG
  (LAMBDA (ARGS SEQUENTIAL)
    (* The translation of a PROG, whose ARGS may begin with its name.)
    (COND ((AND (CAR ARGS) (LITATOM (CAR ARGS))) (\ZL.NAMED (CAR ARGS) (\ZL.PROG (CDR ARGS) SEQUENTIAL)))
          (SEQUENTIAL `(\LET* ,(CAR ARGS) (PROG NIL ,@(CDR ARGS))))
          (T (\ZL.LIST (CAR ARGS))
             (CONS 'PROG ARGS)))))

(\ZL.DO
  (LAMBDA (FORM ARGS SEQUENTIAL)
    (* The translation of a DO. With NIL for its end clause, the body runs once.)
    (COND ((AND (CAR ARGS) (LITATOM (CAR ARGS)))
           (OR (CDDDR ARGS) (\MALFORMED FORM))
           (\ZL.DO FORM `(((,(CAR ARGS) ,(CADR ARGS) ,(CADDR ARGS))) (,(CADDDR ARGS)) ,@(CDDDDR ARGS)) NIL))
          (T (OR (LISTP (CDR ARGS)) (\MALFORMED FORM))
             (LET ((END (\ZL.LIST (CADR ARGS)))
                   (STEPS (MAPCONC (\ZL.LIST (CAR ARGS))
                                   (FUNCTION (LAMBDA (SPEC)
                                               (AND (CDDR SPEC) `((,(CAR SPEC) ,(CADDR SPEC)))))))))
               (\ZL.PROG (CONS (MAPCAR (CAR ARGS)
                                       (FUNCTION (LAMBDA (SPEC) (LIST (\BINDING.NAME SPEC) (CADR SPEC)))))
                               (COND (END `(\AGAIN (COND (,(CAR END) (\RETURN ,@(CDR END))))
                                                   ,@(CDDR ARGS)
                                                   ,@(COND (SEQUENTIAL (MAPCAR STEPS
                                                                               (FUNCTION (LAMBDA (STEP)
                                                                                           (CONS '\SETQ
                                                                                                 STEP)))))
                                                           (STEPS (LIST (\ZL.PARALLEL STEPS))))
                                                   (GO \AGAIN)))
                                     (T (CDDR ARGS))))
                         SEQUENTIAL))))))

(\ZL.SELECT
  (LAMBDA (KEY CLAUSES TEST QUOTED)
    (* A COND that compares KEY with the items of each clause by the function TEST.)
    `((LAMBDA ($$KEY)
        (COND ,@(MAPCAR CLAUSES
                        (FUNCTION (LAMBDA (CLAUSE)
                                    `(,(OR (\ZL.DEFAULTP CLAUSE)
                                           (CONS 'OR (MAPCAR (OR (LISTP (CAR CLAUSE)) (LIST (CAR CLAUSE)))
                                                             (FUNCTION (LAMBDA (ITEM)
                                                                         (LIST TEST '$$KEY
                                                                               (COND (QUOTED (LIST 'QUOTE
                                                                                                   ITEM))
                                                                                     (T ITEM))))))))
                                      ,@(OR (CDR CLAUSE) '(NIL))))))))
      ,KEY)))

(\ZL.DEFAULTP
  (LAMBDA (CLAUSE)
    (OR (LISTP CLAUSE) (\ZL.WRONG CLAUSE "a clause"))
    (OR (EQ (CAR CLAUSE) T) (EQ (CAR CLAUSE) '#OTHERWISE))))

(\ZL.SELECTQ
  (LAMBDA (KEY CLAUSES)
    (* The kernel's SELECTQ serves unless some key is a number that is not EQ to its like.)
    (LET ((DEFAULT (SOME CLAUSES (FUNCTION (LAMBDA (CLAUSE) (\ZL.DEFAULTP CLAUSE))))))
      (COND ((EVERY CLAUSES (FUNCTION (LAMBDA (CLAUSE)
                                        (EVERY (MKLIST (CAR CLAUSE))
                                               (FUNCTION (LAMBDA (X) (OR (LITATOM X) (SMALLP X))))))))
             `(SELECTQ ,KEY ,@(LDIFF CLAUSES DEFAULT) (PROGN ,@(CDAR DEFAULT))))
            (T (\ZL.SELECT KEY CLAUSES '\ZL.EQL T))))))

(\ZL.EQL
  (LAMBDA (X Y)
    (OR (EQ X Y) (AND (\ANYNUMBERP X) (EQUAL X Y)))))

(\ZL.CATCHING
  (LAMBDA (TAG FORM)
    `((LAMBDA (\ZL.CATCHES) (\FRAME \ZL.CATCHES ,FORM)) (CONS ,TAG \ZL.CATCHES))))

(\ZL.THROW
  (LAMBDA (TAG VALUE)
    (\RETFROM (OR (SOME \ZL.CATCHES (FUNCTION (LAMBDA (TAGS) (OR (EQ TAGS TAG) (MEMB TAG TAGS)))))
                  (\ZL.FAIL "There is no *catch for the tag ~S." TAG))
              (LIST VALUE TAG))))
)

(\ZL.INLINES

(#*THROW (TAG VALUE)
  (* Make the newest *CATCH for TAG give VALUE and TAG.)
  (\ZL.THROW TAG VALUE))
)

(\ZL.SPECIALFORMS

(#PSETQ (&REST PAIRS)
  (* As SETQ, but all the values are found before any variable is set. The value is NIL.)
  `(PROGN ,(\ZL.PARALLEL (\ZL.PAIRS FORM)) NIL))

(#LET-IF (CONDITION BINDINGS &BODY BODY)
  (* As LET, for special variables. If the condition is false, the bindings are ignored.)
  (\ZL.REBINDING `(AND ,CONDITION ,(\ZL.BINDINGFORMS BINDINGS)) BODY))

(#LET-GLOBALLY (BINDINGS &BODY BODY)
  (* As LET, but the variables are set, and set back however the body is left.)
  (LET ((OLD (MAPCAR (\ZL.LIST BINDINGS)
                     (FUNCTION (LAMBDA (BINDING) (LIST (\BINDING.NAME BINDING) (\NEWATOM "OLD")))))))
    `(\LET ,(MAPCAR OLD (FUNCTION REVERSE))
       ,(\ZL.PROTECTED `(PROGN ,(\ZL.PARALLEL (MAPCAR BINDINGS (FUNCTION (LAMBDA (BINDING)
                                                                           (LIST (\BINDING.NAME BINDING)
                                                                                 (\BINDING.FORM BINDING))))))
                               NIL ,@BODY)
                       (LIST (\ZL.PARALLEL OLD))))))

(#PROGV (SYMBOLS VALUES &BODY BODY)
  (* Evaluate the body with each of a list of special variables bound to an element of a list, or to NIL.)
  (\ZL.REBINDING `(\ZL.SETEACH $$SAVED ,SYMBOLS ,VALUES) BODY))

(#PROGW (BINDINGS &BODY BODY)
  (* As LET*, for special variables, with a form that computes the list of bindings.)
  (\ZL.REBINDING `(\ZL.SETINTURN $$SAVED ,BINDINGS) BODY))

(#DESTRUCTURING-BIND (PATTERN DATUM &BODY BODY)
  (* Evaluate the body with the variables of a DEFMACRO pattern bound to the parts of a list.)
  `((LAMBDA ($$ARGS) ,(\ZL.MATCH (CAR FORM) PATTERN '$$ARGS BODY T)) ,DATUM))

(#PROG2 (FIRST SECOND &BODY BODY)
  (* Evaluate the forms, and give the value of the second.)
  `(PROGN ,FIRST (PROG1 ,SECOND ,@BODY)))

(#COMMENT (&REST IGNORED)
  (* The symbol COMMENT.)
  ''#COMMENT)

(#MULTIPLE-VALUE (VARIABLES PRODUCER)
  (* Set the variables to the values of a form, and give the first. NIL in their place skips a value.)
  `((LAMBDA ($$VALUES) (\SETQ ,@(APPLY 'APPEND (\ZL.RECEIVERS VARIABLES))) (CAR $$VALUES))
    (\MVLIST ,PRODUCER)))

(#MULTIPLE-VALUE-BIND (VARIABLES PRODUCER &BODY BODY)
  (* Evaluate the body with the variables bound to the values of a form.)
  `((LAMBDA ($$VALUES) (\LET ,(\ZL.RECEIVERS VARIABLES) ,@BODY)) (\MVLIST ,PRODUCER)))

(#MULTIPLE-VALUE-LIST (PRODUCER)
  (* The list of the values of a form.)
  (LIST '\MVLIST PRODUCER))

(#MULTIPLE-VALUE-PROG1 (FIRST &BODY BODY)
  (* As PROG1, with all the values of the first form.)
  `(\VALUES (PROG1 (\MVLIST ,FIRST) ,@BODY)))

(#PROG (VARIABLES &BODY BODY)
  (* Bind the variables as LET does, and run the statements, among which an atom is a tag. A name may come
     first.)
  (\ZL.PROG (CDR FORM) NIL))

(#PROG* (VARIABLES &BODY BODY)
  (* The same, binding as LET* does.)
  (\ZL.PROG (CDR FORM) T))

(#BLOCK (NAME &BODY BODY)
  (* A PROGN that RETURN-FROM can leave.)
  (COND (NAME (\ZL.NAMED NAME (CONS 'PROGN BODY)))
        (T `(PROG NIL (\RETURN ,@BODY)))))

(#RETURN (&REST VALUES)
  (* Leave the innermost PROG or DO, with a value for each form, or with all those of a single one.)
  (LIST '\RETURN (\ZL.VALUESFORM VALUES)))

(#RETURN-FROM (NAME &REST VALUES)
  (* The same for the PROG or DO of that name.)
  (COND (NAME (LIST '\ZL.LEAVE NAME (\ZL.VALUESFORM VALUES)))
        (T (LIST '\RETURN (\ZL.VALUESFORM VALUES)))))

(#RETURN-LIST (LIST)
  (* RETURN, with the elements of a list as the values.)
  `(\RETURN (\VALUES (\ZL.LIST ,LIST))))

(#MULTIPLE-VALUE-RETURN (PRODUCER)
  (* RETURN, with all the values of a form.)
  (LIST '\RETURN PRODUCER))

(#DO (&REST ARGS)
  (* (DO ((variable first next) ...) (end-test exit-form ...) statement ...) steps its variables in parallel.
     The old form is (DO variable first next end-test statement ...).)
  (\ZL.DO FORM ARGS NIL))

(#DO* (&REST ARGS)
  (* The same, binding and stepping one variable after another.)
  (\ZL.DO FORM ARGS T))

(#DO-NAMED (NAME &REST ARGS)
  (* A DO with a name.)
  (\ZL.NAMED NAME (\ZL.DO FORM ARGS NIL)))

(#DO-FOREVER (&BODY BODY)
  (* Run the statements until one of them leaves.)
  `(PROG NIL \AGAIN ,@BODY (GO \AGAIN)))

(#DOTIMES ((VARIABLE COUNT &OPTIONAL RESULT) &BODY BODY)
  (* Run the statements with the variable at 0, 1 and so on, below COUNT.)
  `(PROG ((,VARIABLE 0) ($$COUNT ,COUNT))
     \AGAIN (OR (LESSP ,VARIABLE $$COUNT) (\RETURN ,RESULT))
            ,@BODY
            (\SETQ ,VARIABLE (PLUS ,VARIABLE 1))
            (GO \AGAIN)))

(#DOLIST ((VARIABLE LIST &OPTIONAL RESULT) &BODY BODY)
  (* Run the statements with the variable at each element of a list.)
  `(PROG (($$TAIL (\ZL.LIST ,LIST)) ,VARIABLE)
     \AGAIN (OR (LISTP $$TAIL) (\RETURN (\SETQ ,VARIABLE NIL) ,RESULT))
            (\SETQ ,VARIABLE (CAR $$TAIL))
            ,@BODY
            (\SETQ $$TAIL (CDR $$TAIL))
            (GO \AGAIN)))

((#SELECTQ #CASEQ) (KEY &REST CLAUSES)
  (* The forms of the first clause that begins with the key, a list that holds it, T or OTHERWISE.)
  (\ZL.SELECTQ KEY CLAUSES))

(#SELECT (KEY &REST CLAUSES)
  (* The same, with the items of a clause evaluated.)
  (\ZL.SELECT KEY CLAUSES '\ZL.EQL NIL))

(#SELECTOR (KEY TEST &REST CLAUSES)
  (* As SELECT, comparing by the function TEST.)
  (\ZL.SELECT KEY CLAUSES TEST NIL))

(#TYPECASE (KEY &REST CLAUSES)
  (* As SELECTQ, with types for the items.)
  (\ZL.SELECT KEY CLAUSES '#TYPEP T))

(#DISPATCH (BYTE NUMBER &REST CLAUSES)
  (* As SELECT, with a byte of a number for the key.)
  (\ZL.SELECT `(\ZL.LDB ,BYTE ,NUMBER) CLAUSES '\ZL.EQL NIL))

(#*CATCH (TAG &BODY BODY)
  (* The value of the body, and NIL; or what a *THROW gives. TAG may be a list of tags.)
  (\ZL.CATCHING TAG `(\VALUES (LIST (PROGN ,@BODY) NIL))))

(#CATCH (BODY TAG)
  (* Maclisp's *CATCH, with the tag last and not evaluated, and one value.)
  `(PROG1 ,(\ZL.CATCHING (LIST 'QUOTE TAG) BODY)))

(#THROW (VALUE TAG)
  (* Maclisp's *THROW, likewise.)
  `(\ZL.THROW ',TAG ,VALUE))

(#UNWIND-PROTECT (PROTECTED &BODY CLEANUP)
  (* The values of the first form. The others are evaluated however it is left.)
  (\ZL.PROTECTED PROTECTED CLEANUP))

(#KEYWORD-EXTRACT (KEYLIST TAIL KEYWORDS &OPTIONAL FLAGS &REST CLAUSES)
  (* Go along a list, setting the variable of each keyword to the element after it, and that of each flag to
     T. Each is a variable or (keyword variable). CLAUSES are a SELECTQ's, for other elements.)
  (LET ((CLAUSE (FUNCTION (LAMBDA (ITEM VALUE)
                            (COND ((LISTP ITEM) `(,(CAR ITEM) (\SETQ ,(CADR ITEM) ,VALUE)))
                                  (T `(,(\ZL.KEYWORD (\ZL.SYMBOL ITEM)) (\SETQ ,ITEM ,VALUE))))))))
    (\ZL.DO FORM
            `(((,TAIL ,KEYLIST (CDR ,TAIL)))
              ((NLISTP ,TAIL))
              ,(\ZL.SELECTQ `(CAR ,TAIL)
                            `(,@(MAPCAR KEYWORDS
                                        (FUNCTION (LAMBDA (ITEM)
                                                    (APPLY* CLAUSE ITEM `(CAR (\SETQ ,TAIL (CDR ,TAIL)))))))
                              ,@(MAPCAR FLAGS (FUNCTION (LAMBDA (ITEM) (APPLY* CLAUSE ITEM T))))
                              ,@CLAUSES
                              (T (\ZL.WRONG (CAR ,TAIL) "a known keyword")))))
            NIL)))
)

(\ZL.MACROS

(#WHEN (TEST &BODY BODY)
  (* The body, if the test is true.)
  `(#COND (,TEST ,@(OR BODY '(NIL)))))

(#UNLESS (TEST &BODY BODY)
  (* The body, if the test is false.)
  `(#IF ,TEST NIL ,@BODY))

(#LET-CLOSED (BINDINGS FUNCTION)
  (* A closure of the function over new bindings.)
  (LET ((VARIABLES (MAPCAR BINDINGS (FUNCTION \BINDING.NAME))))
    `(#LOCAL-DECLARE ((#SPECIAL ,@VARIABLES)) (#LET ,BINDINGS (#CLOSURE ',VARIABLES ,FUNCTION)))))
)
STOP
