(* Makes the top level compile each form that is typed, and run the code. The transcripts must still pass.)

(MOVD '\EVALTYPED '\INTERPRETTYPED)

(DEFINEQ

(\EVALTYPED
  (LAMBDA (\FORM)
    (\INTERPRETTYPED (OR (AND (LISTP \FORM) (\COMPILEDFORM \FORM)) \FORM))))

(\COMPILEDFORM
  (LAMBDA (\FORM)
    (* A call of code that does what \FORM does.)
    (LET ((ALAMS NIL) (\MESSAGEHOOK '(LAMBDA NIL (ERROR!))))
      (CAR (NLSETQ (\COMPILEFORM (COPY \FORM) 'TYPED)))))))
STOP
