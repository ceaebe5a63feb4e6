(* The first file that the bare kernel reads: just enough to read the others.
   The declarations mean nothing until the compiler defines them.)

(PUTD 'DEFINEQ
      '(NLAMBDA \DEFINITIONS
         (PROG NIL
           LP  (COND (\DEFINITIONS (PUTD (CAAR \DEFINITIONS) (CADAR \DEFINITIONS))
                                   (SETQ \DEFINITIONS (CDR \DEFINITIONS))
                                   (GO LP))))))

(PUTD 'SPECVARS (PUTD 'GLOBALVARS (PUTD 'NLAMA (PUTD 'NLAML (PUTD '\FRAMEFNS (PUTD '\NOSWAPFNS (PUTD 'DECLARE (GETD '*))))))))

(* Load the files interpreted.  The compiler is among them, and then compiles them all, starting from the end
   of the list with itself.)

(PUTD '\BOOTSTRAP
      '(NLAMBDA \FILES
         (PROG ((\REST \FILES))
           LP  (COND (\REST (\LOADFILE (CAR \REST)) (SETQ \REST (CDR \REST)) (GO LP))))
         (\LOADUP.BOOTSTRAP \FILES)
         (PUTD '\BOOTSTRAP NIL)))
