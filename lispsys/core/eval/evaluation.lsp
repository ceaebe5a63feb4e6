(* Other ways into the interpreter, and what it calls when it cannot go on by itself.)

(GLOBALVARS CLISPARRAY \MACROUSES)
(SPECVARS RPTN \EVALHOOK)

(SETQ CLISPARRAY (AND (BOUNDP 'CLISPARRAY) CLISPARRAY))
(SETQ \MACROUSES NIL)

(\NOSWAPFNS FAULTEVAL \TRANSLATION RPT RPTQ FRPTQ)

(DEFINEQ

(FAULTEVAL
  (LAMBDA (FAULTX)
    (* The value of an unbound atom, or of a form that calls no function: a macro, CLISP, a FUNARG or an
       error.)
    (PROG ((TRANSLATION (\TRANSLATION FAULTX)))
          (RETURN (COND (TRANSLATION (\EVAL TRANSLATION)) (T (\FAULT FAULTX)))))))

(\TRANSLATION
  (LAMBDA (X)
    (* What was remembered as the meaning of X, unless a macro that has changed gave it.)
    (PROG ((TRANSLATION (AND CLISPARRAY (LISTP X) (GETHASH X CLISPARRAY))))
          (RETURN (AND TRANSLATION (OR (NULL \MACROUSES) (\MACRO.CURRENTP (CAR X))) TRANSLATION)))))

(\FAULT
  (LAMBDA (\FORM)
    (PROG ((\DEF (AND (LISTP \FORM) (\DEFOF (CAR \FORM)))) \RESULT)
          (RETURN
            (COND ((AND (LISTP \DEF) (\ARGTYPE \DEF))
                   (FAULTAPPLY (CAR \FORM) (SELECTQ (\ARGTYPE \DEF)
                                             ((0 2) (APPLY 'EVAL (LIST (CONS 'LIST (CDR \FORM)))))
                                             (CDR \FORM))))
                  ((AND (GETD '\MACROEXPAND) (NEQ (SETQ \RESULT (\MACROEXPAND \FORM)) \FORM)) (\EVAL \RESULT))
                  ((AND (GETD '\DWIMEVAL) (SETQ \RESULT (\DWIMEVAL \FORM))) (CAR \RESULT))
                  ((NLISTP \FORM) (\SIGNAL (LIST ER.UNBOUND \FORM) \FORM))
                  (T (\SIGNAL (LIST ER.UNDEFINED (CAR \FORM)) \FORM)))))))

(FAULTAPPLY
  (LAMBDA (FAULTFN FAULTARGS)
    (* The value of applying what the kernel takes for no function.)
    (PROG ((\DEF (\DEFOF FAULTFN)) \RESULT)
          (RETURN
            (COND ((EQ (CAR (LISTP \DEF)) 'FUNARG) (\APPLYFUNARG \DEF FAULTARGS))
                  ((SETQ \RESULT (\TRANSLATION \DEF)) (APPLY \RESULT FAULTARGS))
                  ((AND (GETD '\DWIMAPPLY) (SETQ \RESULT (\DWIMAPPLY FAULTFN FAULTARGS))) (CAR \RESULT))
                  (T (\SIGNAL (LIST ER.UNDEFINEDFN FAULTFN)
                              (LIST 'APPLY (KWOTE FAULTFN) (KWOTE FAULTARGS)))))))))

(\LAMBDAFAULT
  (LAMBDA (NAME DEF ARGS)
    (* Says what is wrong with the parameters of DEF.)
    (PROG ((REST (CADR DEF)) (COUNT 0))
      LP  (COND ((IGREATERP COUNT 200) (\ERROR ER.MANYARGS NAME))
                ((NLISTP REST) (\ERROR (COND ((LITATOM REST) ER.BINDNIL) (T ER.LITATOM)) REST))
                ((NOT (LITATOM (CAR REST))) (\ERROR ER.LITATOM (CAR REST)))
                ((OR (NULL (CAR REST)) (EQ (CAR REST) T)) (\ERROR ER.BINDNIL (CAR REST)))
                (T (SETQ REST (CDR REST)) (SETQ COUNT (ADD1 COUNT)) (GO LP)))
          (ERROR!))))

(\PARENTHESISERROR
  (LAMBDA (ARGS)
    (ERROR "parenthesis error in" (CONS 'QUOTE ARGS))))

(E
  (NLAMBDA XEEEE
    (* Evaluates its argument once, as EVAL would its value.)
    (EVAL (CAR (LISTP XEEEE)))))

(EVALA
  (LAMBDA (X A)
    (* The value of X with the variables of the association list A bound.)
    (\PROGV 'EVALA (MAPCAR A (FUNCTION \ALISTKEY)) (MAPCAR A (FUNCTION CDR)) (LIST X))))

(\ALISTKEY
  (LAMBDA (PAIR)
    (CAR (COND ((LISTP PAIR)) (T (\ERROR ER.ARG PAIR))))))

(RPT
  (LAMBDA (RPTN RPTF)
    (* Evaluates RPTF that many times. RPTN counts down to 1.)
    (PROG (\VALUE)
      LP  (OR (IGREATERP RPTN 0) (RETURN \VALUE))
          (SETQ \VALUE (\EVAL RPTF))
          (SETQ RPTN (SUB1 RPTN))
          (GO LP))))

(RPTQ
  (NLAMBDA \FORMS
    (* (RPTQ n form ...) is RPT with the forms not evaluated beforehand.)
    (RPT (EVAL (CAR \FORMS)) (COND ((CDDR \FORMS) (CONS 'PROGN (CDR \FORMS))) (T (CADR \FORMS))))))

(FRPTQ
  (NLAMBDA \FORMS
    (* RPTQ that does not bind RPTN.)
    (PROG ((\COUNT (EVAL (CAR \FORMS))) \VALUE)
      LP  (OR (IGREATERP \COUNT 0) (RETURN \VALUE))
          (SETQ \VALUE (APPLY 'PROGN (CDR \FORMS)))
          (SETQ \COUNT (SUB1 \COUNT))
          (GO LP))))

(NLAMBDA.ARGS
  (LAMBDA (X)
    (* The arguments X of an NLAMBDA, with QUOTE taken off those that lead.)
    (COND ((NLISTP X) X)
          ((EQ (CAR X) 'QUOTE) (CDR X))
          ((EQ (CAR (LISTP (CAR X))) 'QUOTE) (CONS (CADAR X) (NLAMBDA.ARGS (CDR X))))
          (T X))))

(DEFEVAL
  (LAMBDA (TYPE FN)
    (* Has EVAL apply FN to data of that type; T restores the default. The value is the earlier function.)
    (PROG ((NUMBER 127))
      LP  (COND ((OR (NULL TYPE) (ILESSP NUMBER (\TYPENUMBER ""))) (RETURN (\ERROR ER.ARG TYPE)))
                ((EQ (\TYPENAME NUMBER) TYPE) (RETURN (OR (\TYPEEVAL NUMBER FN) T))))
          (SETQ NUMBER (SUB1 NUMBER))
          (GO LP))))

(EVALHOOK
  (LAMBDA (FORM EVALHOOKFN)
    (* Evaluates FORM, and leaves each list within it to EVALHOOKFN.)
    (\USEHOOKS)
    (PROG ((\EVALHOOK EVALHOOKFN))
          (RETURN (\EVALFORM FORM)))))

(\CALLEVALHOOK
  (LAMBDA (\FORM)
    (PROG ((\HOOK \EVALHOOK) (\EVALHOOK NIL))
          (RETURN (APPLY* \HOOK \FORM)))))
)
