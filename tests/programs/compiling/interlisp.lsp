(* Makes the top level compile each form that is typed, and run the code. The forms of a PROGN are compiled
   one at a time, as those of a file would be, since one may define a macro or a record for the next.
   A form that the compiler refuses, or complains of, is left to the interpreter.)

(MOVD '\EVALTYPED '\INTERPRETTYPED)

(DEFINEQ

(\COMPILING
  (LAMBDA (\FORM)
    (COND ((NLISTP \FORM) \FORM)
          ((EQ (CAR \FORM) 'PROGN) (CONS 'PROGN (MAPCAR (CDR \FORM) '(LAMBDA (\PART) (LIST '\RUNCOMPILED \PART)))))
          (T (LET ((ALAMS NIL) (\MESSAGEHOOK '(LAMBDA NIL (ERROR!))) (\ERRORN \ERRORN))
               (OR (CAR (NLSETQ (\COMPILEFORM \FORM 'TYPED))) \FORM)))))))

(LET ((\NAMEDFRAMES NIL) (DFNFLG T))
  (\COMPILE.DEFINE '\RUNCOMPILED '(NLAMBDA $$FORMS (APPLY '\INTERPRETTYPED (LIST (\COMPILING (CAR $$FORMS))))))
  (MOVD '\RUNCOMPILED '\EVALTYPED))
STOP
