(* Errors, and the checks of arguments. An error prints its message, unless the newest ERRSET forbids that,
   and makes that ERRSET give NIL. The top level is one, and the only one whose \ERRORFLAG is T.)

(SPECVARS \INPUT \OUTPUT \ERRORFLAG \CARLEVEL \CDRLEVEL)
(\NOSWAPFNS \ZL.SYMBOL \ZL.LIST \ZL.NUMBER \ZL.INDEX)

(DEFINEQ

(\ZL.FAIL
  (LAMBDA (CONTROL A B C)
    (\ZL.ERROR CONTROL (LIST A B C))))

(\ZL.ERROR
  (LAMBDA (CONTROL ARGS)
    (* The message is as FORMAT makes it, with long lists cut short.)
    (COND (\ERRORFLAG (LET ((\CARLEVEL 5) (\CDRLEVEL 20))
                        (FRESHLINE T)
                        (PRIN1 "Error: " T)
                        (\ZL.FORMAT T CONTROL ARGS)
                        (FRESHLINE T)
                        (\DIALECT.SAYWHERE))))
    (AND (EQ \ERRORFLAG T) (LET ((\OUTPUT T)) (\DIALECT.TRACEBACK (\ZL.CALLS (\DIALECT.FRAMES)))))
    (ERROR!)))

(\ZL.CALLS
  (LAMBDA (FRAMES)
    (* The frames of the program's functions, each with the variables of the forms inside it too.)
    (LET (VARIABLES)
      (MAPCONC FRAMES (FUNCTION (LAMBDA (FRAME)
                                  (SETQ VARIABLES
                                        (NCONC (SUBSET (CDR FRAME) (FUNCTION \DIALECT.OWNP)) VARIABLES))
                                  (AND (LITATOM (CAR FRAME))
                                       (NOT (\ZL.HOSTP (CAR FRAME)))
                                       (PROG1 (LIST (CONS (CAR FRAME) VARIABLES)) (SETQ VARIABLES NIL)))))))))

(\ZL.WARN
  (LAMBDA (CONTROL A B)
    (FRESHLINE T)
    (PRIN1 "Warning: " T)
    (\ZL.FORMAT T CONTROL (LIST A B))
    (TERPRI T)))

(\ZL.KERNELERROR
  (LAMBDA (NUMBER CULPRIT)
    (* What becomes \ERROR.)
    (SELECTQ NUMBER
      (2 (\ZL.FAIL "The stack is full."))
      (3 (\ZL.FAIL "There is no prog or do to return from."))
      ((4 7) (\ZL.WRONG (AND (EQ NUMBER 4) CULPRIT) "a cons"))
      ((6 35) (\ZL.WRONG CULPRIT "a variable"))
      (8 (\ZL.FAIL "There is no tag ~S to go to." CULPRIT))
      (10 (\ZL.WRONG CULPRIT "a number"))
      (11 (\ZL.FAIL "The name ~A... is too long for a symbol." CULPRIT))
      (14 (\ZL.WRONG CULPRIT "a symbol"))
      (18 (\DIALECT.BREAK))
      ((21 31) (\ZL.FAIL "There is not enough memory."))
      (25 (\ZL.FAIL "The arguments of a call end in a dot and ~S." CULPRIT))
      (37 (\ZL.BADTEXT \INPUT (COND (CULPRIT "A dot is out of place.")
                                    (T "A quote or the like has nothing after it."))))
      (LET ((TEXT (L-CASE (OR (ERRORSTRING NUMBER) "system error"))))
        (\ZL.FAIL "~A~A: ~A" (U-CASE (SUBSTRING TEXT 1 1)) (SUBSTRING TEXT 2) CULPRIT)))))

(\ZL.WRONG
  (LAMBDA (CULPRIT WANTED)
    (\ZL.FAIL "~S is not ~A." CULPRIT WANTED)))

(\ZL.UNBOUND
  (LAMBDA (SYMBOL)
    (\ZL.FAIL "The variable ~S is unbound." SYMBOL)))

(\ZL.UNDEFINED
  (LAMBDA (NAME)
    (\ZL.FAIL "The function ~S is undefined.~:[~; A slash quotes the next character, so division is //.~]"
              NAME (AND (LITATOM NAME) (EQ (CHCON1 NAME) 32)))))

(\ZL.NOTAFORM
  (LAMBDA (X)
    (\ZL.FAIL "~S cannot be evaluated." X)))

(\ZL.MISCOUNT
  (LAMBDA (NAME COUNT LEAST)
    (\ZL.FAIL "~S was given too ~A arguments (~D)." NAME (COND ((ILESSP COUNT LEAST) "few") (T "many"))
              COUNT)))

(\ZL.NOKEY
  (LAMBDA (NAME KEY)
    (\ZL.FAIL "~S was given too few arguments: it requires the keyword ~S." NAME KEY)))

(\MALFORMED
  (LAMBDA (FORM)
    (\ZL.FAIL "The form ~S is malformed." FORM)))

(\ZL.BADQUOTE
  (LAMBDA (ARGS)
    (\MALFORMED (CONS 'QUOTE ARGS))))

(\NOTPAIR
  (LAMBDA (CULPRIT FN)
    (\ZL.FAIL "~A needs a list, and not ~S." FN CULPRIT)))

(\ZL.SYMBOL
  (LAMBDA (X)
    (* X, which must be a symbol; and so for the functions below.)
    (COND ((LITATOM X) X) (T (\ZL.WRONG X "a symbol")))))

(\ZL.VARIABLE
  (LAMBDA (X)
    (COND ((\ZL.VARIABLEP X) X) (T (\ZL.WRONG X "a variable")))))

(\ZL.LIST
  (LAMBDA (X)
    (COND ((OR (LISTP X) (NULL X)) X) (T (\ZL.WRONG X "a list")))))

(\ZL.NUMBER
  (LAMBDA (X)
    (COND ((OR (NUMBERP X) (\BIGNUMP X)) X) (T (\ZL.WRONG X "a number")))))

(\ZL.INTEGER
  (LAMBDA (X)
    (COND ((OR (FIXP X) (\BIGNUMP X)) X) (T (\ZL.WRONG X "an integer")))))

(\ZL.FIXNUM
  (LAMBDA (X)
    (OR (FIXP X) (\ZL.WRONG X "a fixnum"))))

(\ZL.INDEX
  (LAMBDA (X)
    (COND ((AND (FIXP X) (IGEQ X 0)) X) (T (\ZL.WRONG X "a count")))))

(\ZL.ERRSET
  (LAMBDA (FORM PRINTFLAG)
    `((LAMBDA (\ERRORFLAG) (\FRAME 'ERRORSET (LIST ,FORM))) (AND ,PRINTFLAG 'MESSAGE))))
)

(\ZL.FUNCTIONS

(#FERROR (CONDITION &OPTIONAL CONTROL &REST ARGS)
  (* An error, whose message FORMAT makes. The name of the condition is ignored, and may be left out.)
  (COND ((STRINGP CONDITION) (\ZL.ERROR CONDITION (CONS CONTROL ARGS)))
        (T (\ZL.ERROR CONTROL ARGS))))

(#ERROR (MESSAGE &OPTIONAL (OBJECT NIL GIVEN) INTERRUPT)
  (* Maclisp's error: the message follows the object.)
  (COND (GIVEN (\ZL.FAIL "~S ~A" OBJECT MESSAGE))
        (T (\ZL.FAIL "~A" MESSAGE))))

(#ERR (&OPTIONAL VALUE)
  (* Make the newest ERRSET give VALUE.)
  (AND VALUE (\RETFROM 'ERRORSET (LIST VALUE)))
  (ERROR!))
)

(\ZL.SPECIALFORMS

(#ERRSET (FORM &OPTIONAL (PRINTFLAG T))
  (* A list of the value of FORM, or NIL after an error. The message is printed if PRINTFLAG is true.)
  (\ZL.ERRSET FORM PRINTFLAG))

(#CATCH-ERROR (FORM &OPTIONAL (PRINTFLAG T))
  (* The value of FORM and NIL, or after an error NIL and T.)
  `((LAMBDA ($$RESULT) (\VALUES (LIST (CAR $$RESULT) (NULL $$RESULT)))) ,(\ZL.ERRSET FORM PRINTFLAG)))

(#CHECK-ARG (VARIABLE PREDICATE DESCRIPTION &OPTIONAL TYPE)
  (* An error unless the variable satisfies the predicate, which is a function's name or a form.)
  `(COND (,(OR (LISTP PREDICATE) (LIST PREDICATE VARIABLE)) NIL)
         (T (\ZL.FAIL "The argument ~S was ~S, which is not ~A." ',VARIABLE ,VARIABLE ,DESCRIPTION))))

(#BREAK (&OPTIONAL TAG (CONDITION T))
  (* If the condition is true, a top level inside the computation.)
  `(AND ,CONDITION (\DIALECT.BREAK)))
)
STOP
