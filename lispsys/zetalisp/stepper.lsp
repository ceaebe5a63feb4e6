(* EVALHOOK and STEP. The kernel offers each list that it evaluates to \EVALHOOK, which is \ZL.HOOKED while
   a hook is in use. It offers no atom, so the atoms of a form are first put into lists (\ZL.ATOMFORM atom).)

(GLOBALVARS \LINEBUF \TERMINAL \BATCH)
(SPECVARS \EVALHOOK \ZL.STEPDEPTH \ZL.STEPLIMIT \CARLEVEL \CDRLEVEL)

(DEFINEQ

(\ZL.HOOKED
  (LAMBDA (FORM)
    (* The forms that special forms are translated into are not for the program's hook to see.)
    (COND ((EQ (CAR FORM) '\ZL.ATOMFORM) (\ZL.OFFER (CADR FORM)))
          ((\ZL.HOSTFORMP FORM) (\ZL.UNDERHOOK FORM))
          (T (\ZL.OFFER FORM)))))

(\ZL.HOSTFORMP
  (LAMBDA (FORM)
    (COND ((LITATOM (CAR FORM)) (AND (NEQ (CAR FORM) 'QUOTE) (\ZL.HOSTP (CAR FORM))))
          (T (AND (EQ (CAAR FORM) 'LAMBDA) (SOME (CADAR FORM) (FUNCTION \ZL.TEMPORARYP)))))))

(\ZL.TEMPORARYP
  (LAMBDA (X)
    (* True of a variable that a translation uses.)
    (AND (\ZL.VARIABLEP X) (\ZL.HOSTP X))))

(\ZL.OFFER
  (LAMBDA (FORM)
    (COND (#EVALHOOK (LET ((\ZL.HOOK #EVALHOOK) (#EVALHOOK NIL) (\EVALHOOK NIL))
                       (APPLY* (\FUNCTION \ZL.HOOK) FORM)))
          (T (\ZL.UNDERHOOK FORM)))))

(\ZL.UNDERHOOK
  (LAMBDA (FORM)
    (* Evaluate FORM, and offer each form within it.)
    (\USEHOOKS)
    (LET ((\EVALHOOK '\ZL.HOOKED))
      (\EVALFORM (COND ((AND (LISTP FORM) (NULL (CDR (LAST FORM)))) (\ZL.EXPOSED FORM)) (T FORM))))))

(\ZL.EXPOSED
  (LAMBDA (FORM)
    (* A form like FORM, but the kernel will offer its atoms too.)
    (LET ((DEFINITION (\ZL.RESOLVE (CAR FORM))))
      (COND ((EQ (CAR FORM) 'QUOTE) FORM)
            ((\ZL.HOSTFORMP FORM) (\ZL.EXPOSEDTRANSLATION FORM))
            ((\ZL.MACROP DEFINITION) (LIST 'PROGN (\ZL.EXPOSEDATOM (\ZL.STEP FORM))))
            ((\ZL.SPECIALFORMP DEFINITION) (\ZL.EXPOSEDTRANSLATION (\ZL.STEP FORM)))
            ((AND (EQ (CAR DEFINITION) 'LAMBDA) (\ZL.PLAINP (CADR DEFINITION))
                  (EQ (LENGTH (CADR DEFINITION)) (LENGTH (CDR FORM))))
             `(\PROGV (\ZL.LAMBDA ,(COND ((LITATOM (CAR FORM)) (CAR FORM)) (T 'LAMBDA)))
                      (\ZL.LAMBDA ,(CADR DEFINITION))
                      (LIST ,@(\ZL.EXPOSEDATOMS (CDR FORM)))
                      (\ZL.LAMBDA ,(\ZL.EXPOSEDATOMS (CDDR DEFINITION)))))
            (T (CONS (CAR FORM) (\ZL.EXPOSEDATOMS (CDR FORM))))))))

(\ZL.EXPOSEDTRANSLATION
  (LAMBDA (FORM)
    (* \ZL.LAMBDA quotes as QUOTE does, but is not offered.)
    (LET ((HEAD (CAR FORM)) (ARGS (CDR FORM)))
      (SELECTQ HEAD
        ((PROGN PROG1 AND OR \IF \RETURN \MVLIST) (CONS HEAD (\ZL.EXPOSEDATOMS ARGS)))
        (COND (CONS HEAD (MAPCAR ARGS (FUNCTION \ZL.EXPOSEDATOMS))))
        (\SETQ (CONS HEAD (MAPCON ARGS (FUNCTION (LAMBDA (PAIR)
                                                   (CONS (CAR PAIR)
                                                         (AND (CDR PAIR)
                                                              (LIST (\ZL.EXPOSEDATOM (CADR PAIR)))))))
                                  (FUNCTION CDDR))))
        ((\LET \LET*)
         `(,HEAD ,(MAPCAR (CAR ARGS) (FUNCTION (LAMBDA (BINDING)
                                                 (COND ((NLISTP BINDING) BINDING)
                                                       (T (CONS (CAR BINDING)
                                                                (\ZL.EXPOSEDATOMS (CDR BINDING))))))))
                 ,@(\ZL.EXPOSEDATOMS (CDR ARGS))))
        (COND ((AND (LISTP FORM) (LITATOM HEAD) (MEMB (ARGTYPE HEAD) '(0 2)))
               (CONS HEAD (MAPCAR ARGS (FUNCTION (LAMBDA (ARG)
                                                   (COND ((EQ (CAR ARG) 'QUOTE) (CONS '\ZL.LAMBDA (CDR ARG)))
                                                         (T ARG)))))))
              (T FORM))))))

(\ZL.EXPOSEDATOMS
  (LAMBDA (FORMS)
    (COND ((LISTP FORMS) (CONS (\ZL.EXPOSEDATOM (CAR FORMS)) (\ZL.EXPOSEDATOMS (CDR FORMS))))
          (T FORMS))))

(\ZL.EXPOSEDATOM
  (LAMBDA (X)
    (COND ((OR (LISTP X) (\ZL.TEMPORARYP X)) X)
          (T (LIST '\ZL.ATOMFORM X)))))

(\ZL.STEPPED
  (LAMBDA (FORM)
    (* The hook of STEP. Nothing deeper than \ZL.STEPLIMIT is shown. Nor is a constant.)
    (COND ((OR (IGREATERP \ZL.STEPDEPTH \ZL.STEPLIMIT) (EQ (CAR FORM) 'QUOTE)
               (AND (NLISTP FORM) (NOT (\ZL.VARIABLEP FORM))))
           (EVAL FORM))
          ((NLISTP FORM) (CAR (\ZL.STEPLINE "~S =>~{ ~S~}" FORM (LIST (EVAL FORM)))))
          (T (\ZL.STEPLINE "~S" FORM NIL)
             (LET ((VALUES (COND ((\ZL.STEPINTOP FORM)
                                  (LET ((\ZL.STEPDEPTH (ADD1 \ZL.STEPDEPTH)) (#EVALHOOK '\ZL.STEPPED))
                                    (\MVLIST (\ZL.UNDERHOOK FORM))))
                                 (T (\MVLIST (EVAL FORM))))))
               (COND ((ILEQ \ZL.STEPDEPTH \ZL.STEPLIMIT)
                      (SETQ \ZL.STEPLIMIT 16383)
                      (\ZL.STEPLINE "~*=>~{ ~S~}" FORM VALUES)))
               (\VALUES VALUES))))))

(\ZL.STEPLINE
  (LAMBDA (CONTROL FORM VALUES)
    (LET ((\CARLEVEL 4) (\CDRLEVEL 8))
      (FRESHLINE T)
      (SPACES (ITIMES 2 (IMIN \ZL.STEPDEPTH 20)) T)
      (\ZL.FORMAT T CONTROL (LIST FORM VALUES))
      VALUES)))

(\ZL.STEPINTOP
  (LAMBDA (FORM)
    (* Ask what to do with FORM. With nobody to ask, every step is shown.)
    (PROG NIL
          (OR (AND \TERMINAL (NOT \BATCH)) (RETURN T))
      ASK (PRIN1 "  step: " T)
          (SELECTQ (\ZL.STEPCOMMAND)
            ((NIL N) (RETURN T))
            (S (RETURN NIL))
            (U (SETQ \ZL.STEPLIMIT (SUB1 \ZL.STEPDEPTH)) (RETURN NIL))
            (X (SETQ \ZL.STEPLIMIT -1) (RETURN NIL))
            (G (\ZL.GRIND FORM T NIL))
            (B (\DIALECT.BREAK))
            (\ZL.FORMAT T "Return steps in, s skips over, u goes up, x runs on, g grinds, b breaks.~%%" NIL))
          (\ZL.STEPLINE "~S" FORM NIL)
          (GO ASK))))

(\ZL.STEPCOMMAND
  (LAMBDA NIL
    (* The first character of a typed line as a capital, or NIL for an empty line.)
    (SETQ \LINEBUF NIL)
    (LET ((CODE (\READCODE T)))
      (SETQ \LINEBUF NIL)
      (COND ((NULL CODE) 'X)
            ((NEQ CODE CH.EOL) (\INTERN (\ZL.STRING (\ZL.UPCASE CODE)) (\DIALECT.HOSTOBLIST)))))))
)

(\ZL.FUNCTIONS

(#EVALHOOK (FORM HOOK)
  (* Evaluate FORM with the variable EVALHOOK bound to HOOK, a function which is then given each form within
     FORM in the place of EVAL.)
  (LET ((#EVALHOOK HOOK))
    (\ZL.UNDERHOOK FORM)))

(#STEP (FORM)
  (* Evaluate FORM, and show each form within it and its values. On a terminal, wait before each: ? lists the
     commands.)
  (LET ((\ZL.STEPDEPTH 0) (\ZL.STEPLIMIT 16383) (#EVALHOOK NIL) (\EVALHOOK NIL))
    (\ZL.STEPPED FORM)))
)
STOP
