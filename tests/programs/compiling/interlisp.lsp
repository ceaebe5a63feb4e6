(* Makes the top level compile each form that is typed, and run the code. The forms of a PROGN are compiled
   one at a time, as those of a file would be, since one may define a macro or a record for the next.

   A form is left to the interpreter, and to DWIM, if the compiler refuses it or complains, if it calls an
   undefined function, or if it reads a variable that has no value.)

(MOVD '\EVALTYPED '\INTERPRETTYPED)

(DEFINEQ

(\COMPILING
  (LAMBDA (\FORM)
    (COND ((NLISTP \FORM) \FORM)
          ((EQ (CAR \FORM) 'PROGN)
           (CONS 'PROGN (MAPCAR (CDR \FORM) '(LAMBDA (\PART) (LIST '\RUNCOMPILED \PART)))))
          (T (LET ((ALAMS NIL) (\ERRORN \ERRORN) (DWIMESSGAG T)
                   (\MESSAGEHOOK 'ERROR!) (\FREEVARHOOK '\REFUSEUNBOUND) \CALL)
               (COND ((AND (NLSETQ (SETQ \CALL (\COMPILEFORM \FORM 'TYPED))) (NULL ALAMS)) \CALL)
                     (T \FORM)))))))

(\REFUSEUNBOUND
  (LAMBDA (\NAME)
    (OR (BOUNDP \NAME) (AND (MEMB (CAR \FORM) '(SETQ SETQQ)) (EQ (CADR \FORM) \NAME)) (ERROR!)))))

(LET ((\NAMEDFRAMES NIL))
  (\COMPILE.DEFINE '\RUNCOMPILED '(NLAMBDA $$FORMS (APPLY '\INTERPRETTYPED (LIST (\COMPILING (CAR $$FORMS))))))
  (MOVD '\RUNCOMPILED '\EVALTYPED))
STOP
