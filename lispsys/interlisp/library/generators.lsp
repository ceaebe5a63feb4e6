(* Coroutines, generators and possibilities lists. A suspended computation is a stack pointer to the frame
   that called RESUME. A generator's handle is (its own pointer . its consumer's).)

(SPECVARS \HANDLE \POSSIBILITIES)
(\FRAMEFNS RESUME \COROUTINE)
(NLAML GENERATOR COROUTINE POSSIBILITIES TRYNEXT)

(DEFINEQ

(RESUME
  (LAMBDA (FROMPTR TOPTR VAL)
    (* Suspends this computation in FROMPTR, and gives VAL to the one that is suspended in TOPTR.)
    (SETQ TOPTR (\TWIN (OR (STACKP TOPTR) (\GIVEUP 19 TOPTR))))
    (\NEWPOINTER (\CLINK (\CAPTURE)) (OR (STACKP FROMPTR) (\GIVEUP 19 FROMPTR)))
    (\RESUME TOPTR VAL)))

(\POINTERFOR
  (LAMBDA (OLD)
    (OR (STACKP OLD) (\NEWCELL \STACKTYPE))))

(\COROUTINE
  (LAMBDA (POINTER FN ARGS VARIABLES VALUES)
    (* Makes POINTER a computation that, when first resumed, applies FN with the variables bound.)
    (\BEGINCOROUTINE (\CLINK (\CAPTURE)) POINTER FN ARGS VARIABLES VALUES)))

(\BEGINCOROUTINE
  (LAMBDA (CALLER POINTER FN ARGS VARIABLES VALUES)
    (\RESUME (\NEWFRAME 'COROUTINE VARIABLES VALUES CALLER CALLER)
             (LIST '\RUNCOROUTINE POINTER (\NEWPOINTER CALLER) FN ARGS))))

(\RUNCOROUTINE
  (LAMBDA (POINTER CREATOR FN ARGS)
    (RESUME POINTER CREATOR POINTER)
    (APPLY FN ARGS)))

(COROUTINE
  (NLAMBDA (CALLPTR## COROUTPTR## COROUTFORM## ENDFORM##)
    (* Sets the two variables to stack pointers, the second for a computation of COROUTFORM##. If that ends,
       ENDFORM## is evaluated for the one that resumed it.)
    (SET CALLPTR## (\POINTERFOR (EVALV CALLPTR##)))
    (SET COROUTPTR## (\POINTERFOR (EVALV COROUTPTR##)))
    (\COROUTINE (EVALV COROUTPTR##) '\COROUTINEBODY (LIST COROUTFORM## ENDFORM## (EVALV CALLPTR##)))))

(\COROUTINEBODY
  (LAMBDA (FORM ENDFORM CALLER)
    (EVAL FORM)
    (RETTO CALLER (EVAL ENDFORM))))

(GENERATOR
  (NLAMBDA (FORM## COMVAR##)
    (* A handle from which GENERATE gets the values that FORM## gives to PRODUCE.)
    (\GENERATOR FORM## (LISTP (EVAL COMVAR##)))))

(\GENERATOR
  (LAMBDA (FORM HANDLE)
    (SETQ HANDLE (RPLNODE (OR HANDLE (CONS)) (\POINTERFOR (CAR HANDLE)) (\POINTERFOR (CDR HANDLE))))
    (\COROUTINE (CAR HANDLE) '\GENERATORBODY (LIST FORM) '(\HANDLE) (LIST HANDLE))
    HANDLE))

(\GENERATORBODY
  (LAMBDA (FORM)
    (EVAL FORM)
    (PROG NIL
      LP  (PRODUCE \HANDLE)
          (GO LP))))

(PRODUCE
  (LAMBDA (VAL)
    (* Within a generator, makes VAL the value of the GENERATE that asked.)
    (OR (BOUNDP '\HANDLE) (ERROR "PRODUCE outside a generator" VAL))
    (RESUME (CAR \HANDLE) (CDR \HANDLE) VAL)))

(GENERATE
  (LAMBDA (HANDLE VAL)
    (* The generator's next value, or HANDLE itself when it has no more. VAL is the value of its last
       PRODUCE.)
    (OR (LISTP HANDLE) (\GIVEUP 19 HANDLE))
    (RESUME (CDR HANDLE) (CAR HANDLE) VAL)))

(POSSIBILITIES
  (NLAMBDA (FORM##)
    (* A list for TRYNEXT, of what FORM## gives to NOTE, AU-REVOIR and ADIEU.)
    (LIST (\GENERATOR (LIST '\POSSIBILITIESBODY (KWOTE FORM##))))))

(\POSSIBILITIESBODY
  (LAMBDA (FORM)
    (PROG ((\POSSIBILITIES NIL))
          (EVAL FORM)
          (ADIEU))))

(NOTE
  (LAMBDA (VAL LSTFLG)
    (* Adds VAL, or with LSTFLG its elements, to the possibilities being made.)
    (SETQ \POSSIBILITIES (NCONC \POSSIBILITIES (COND (LSTFLG VAL) (T (LIST VAL)))))))

(AU-REVOIR
  (LAMBDA VAL##
    (* Hands over the possibilities so far, its argument among them, and goes on when they are used up.)
    (AND (IGREATERP VAL## 0) (NOTE (ARG VAL## 1)))
    (PRODUCE (PROG1 (NOTE \HANDLE) (SETQ \POSSIBILITIES NIL)))))

(ADIEU
  (LAMBDA VAL##
    (* Hands over the last possibilities.)
    (AND (IGREATERP VAL## 0) (NOTE (ARG VAL## 1)))
    (RELSTK (CAR \HANDLE))
    (RETTO (CDR \HANDLE) \POSSIBILITIES T)))

(\HANDLEP
  (LAMBDA (X)
    (AND (LISTP X) (STACKP (CAR X)) (STACKP (CDR X)))))

(TRYNEXT
  (NLAMBDA (PLST## ENDFORM## VAL##)
    (* Takes the next item off the list in the variable PLST##, or evaluates ENDFORM## if there is none.)
    (PROG (REST)
      LP  (OR (SETQ REST (EVAL PLST##)) (RETURN (EVAL ENDFORM##)))
          (SET PLST## (CDR REST))
          (OR (\HANDLEP (CAR REST)) (RETURN (CAR REST)))
          (SET PLST## (NCONC (GENERATE (CAR REST) (EVAL VAL##)) (CDR REST)))
          (GO LP))))

(CLEANPOSLST
  (LAMBDA (PLST)
    (* Releases the generators that are left on a list of possibilities.)
    (MAPC PLST (FUNCTION (LAMBDA (X) (AND (\HANDLEP X) (RELSTK (CAR X)) (RELSTK (CDR X))))))))
)
