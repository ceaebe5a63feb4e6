(* The first file that the bare kernel reads: just enough to read the others.
   The declarations mean nothing until the compiler defines them.)

(PUTD 'DEFINEQ
      '(NLAMBDA \DEFINITIONS
         (PROG NIL
           LP  (COND (\DEFINITIONS (PUTD (CAAR \DEFINITIONS) (CADAR \DEFINITIONS))
                                   (SETQ \DEFINITIONS (CDR \DEFINITIONS))
                                   (GO LP))))))

(PUTD 'SPECVARS (PUTD 'GLOBALVARS (PUTD 'NLAMA (PUTD 'NLAML (PUTD '\FRAMEFNS (PUTD 'DECLARE (GETD '*)))))))
