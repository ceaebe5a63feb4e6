(* The first file that the bare kernel reads: just enough to read the others.
   The declarations mean nothing until the compiler defines them.)

(* Keep the top of the heap for what will outlive the loadup: see compiler/packing.lsp.)

(PUTD '\PACK.BEGIN '(LAMBDA NIL (OR \BUILDING (PROGN (SETQ \BUILDING T) (RECLAIM)))))

(\PACK.BEGIN)

(PUTD 'DEFINEQ
      '(NLAMBDA \DEFINITIONS
         (PROG NIL
           LP  (COND (\DEFINITIONS (AND (GETD '\RESOLVE) (\RESOLVE (CDAR \DEFINITIONS)))
                                   (PUTD (CAAR \DEFINITIONS) (CADAR \DEFINITIONS))
                                   (SETQ \DEFINITIONS (CDR \DEFINITIONS))
                                   (GO LP))))))

(PROG ((\REST '(SPECVARS GLOBALVARS NLAMA NLAML DECLARE \FRAMEFNS \NOSWAPFNS \UNCHECKEDFILE \UNCHECKEDFNS)))
  LP  (COND (\REST (PUTD (CAR \REST) (GETD '*)) (SETQ \REST (CDR \REST)) (GO LP))))

(* Load the files interpreted.  The compiler is among them, and then compiles them all, starting from the end
   of the list with itself.  One of them has the real DEFINEQ, which resolves no names, so it is held back.)

(PUTD '\BOOTSTRAP
      '(NLAMBDA \FILES
         (PROG ((\REST \FILES) (\SIMPLE (GETD 'DEFINEQ)) \REAL)
           LP  (\LOADFILE (CAR \REST))
               (OR (EQ (GETD 'DEFINEQ) \SIMPLE) (SETQ \REAL (GETD 'DEFINEQ)))
               (PUTD 'DEFINEQ \SIMPLE)
               (AND (SETQ \REST (CDR \REST)) (GO LP))
               (PUTD 'DEFINEQ \REAL))
         (\LOADUP.BOOTSTRAP \FILES)
         (MAPC '(\BOOTSTRAP NLAMA NLAML \FRAMEFNS \NOSWAPFNS \UNCHECKEDFILE \UNCHECKEDFNS) 'PUTD)))
