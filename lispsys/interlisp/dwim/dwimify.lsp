(* DWIMIFY: all the translations and corrections that running a program would bring about, made at once.)

(SPECVARS \CLMODE \CLFN \CLVARS \CLNOTICED \CLDECLS \CLSHALLOW)

(DEFINEQ

(DWIMIFY
  (LAMBDA (X QUIETFLG L)
    (* Translates and corrects X, a function's name or a form, in place. A form's result is printed unless
       QUIETFLG. L, an edit chain that leads to X, tells which variables are bound.)
    (if (LISTP QUIETFLG) then (SETQ L QUIETFLG))
    (if (AND (NLISTP X) (NULL L))
        then (SETQ X (\EXPRNAME X))
             (\WALKTOP (\EXPROF X) 'DWIMIFY X)
      elseif (LISTP X)
        then (\WALKTOP X 'DWIMIFY NIL (\CHAINVARIABLES L) (\DECLARATIONSOF (CAR (LAST L))))
             (if (NOT (OR QUIETFLG L))
                 then (RESETFORM (OUTPUT T) (PRINTDEF (OR (\TRANSLATION X) X) 0 T) (TERPRI))))
    X))

(\EXPROF
  (LAMBDA (FN)
    (AND (LITATOM FN)
         (OR (LISTP (if (AND (GETD 'VIRGINFN) (OR (GETPROP FN 'BROKEN) (GETPROP FN 'ADVISED)))
                        then (GETD (OR (GETPROP FN 'ADVISED) (GETPROP FN 'BROKEN)))
                      else (AND (EXPRP FN) (GETD FN))))
             (AND (NOT (SUBRP FN)) (LISTP (GETD FN)))
             (LISTP (GETPROP FN 'EXPR))))))

(\EXPRNAME
  (LAMBDA (FN)
    (OR (AND (\EXPROF FN) FN)
        (LET ((NAME (FNCHECK FN T NIL T)))
          (AND (\EXPROF NAME) NAME))
        (ERROR FN "not defined." T))))

(\CHAINVARIABLES
  (LAMBDA (CHAIN)
    (for X in CHAIN when (LISTP X)
       join (if (FMEMB (CAR X) '(LAMBDA NLAMBDA PROG LET LET*)) then (\BOUNDNAMES (CADR X))
              elseif (EQ (CAR (LISTP (\TRANSLATION X))) 'PROG) then (\BOUNDNAMES (CADR (\TRANSLATION X)))
              elseif (\LOOPWORD (CAR X)) then (\BOUNDNAMES (CADR X))))))

(\NAMESIN
  (LAMBDA (FNS)
    (* The arguments of DWIMIFYFNS or CLISPIFYFNS. One alone that is no function is evaluated.)
    (if (AND FNS (NULL (CDR FNS)) (NOT (\EXPROF (CAR FNS))) (OR (LISTP (CAR FNS)) (BOUNDP (CAR FNS))))
        then (MKLIST (EVAL (CAR FNS)))
      else FNS)))

(DWIMIFYFNS
  (NLAMBDA FNS
    (* Dwimifies each of the functions, and returns the list of them.)
    (for FN in (\NAMESIN FNS) bind NOTICED
       join (ERSETQ (PROGN (SETQ FN (\EXPRNAME FN))
                           (SETQ NOTICED (\WALKTOP (\EXPROF FN) 'DWIMIFY FN NIL NIL NOTICED))
                           FN)))))

(DWIMIFY0?
  (LAMBDA (TAIL PARENT SUBPARENT FORMSFLG ONEFLG FAULTFN)
    (* For the translator of a CLISP word: dwimifies TAIL, a tail of the form PARENT, in the present context.)
    (LET ((\CLSHALLOW NIL))
      (if (AND (EQ TAIL PARENT) (NOT FORMSFLG)) then (\WALKED TAIL) else (\WALKBODY TAIL PARENT))
      T)))
)
