(* The listing that the compiler makes on request.)

(DEFINEQ

(\COMPILE.LIST
  (LAMBDA (UNIT)
    (* Print the LAP of UNIT.  Unless LAPFLG is 1, each line begins with its address and its word.)
    (LET ((CODE (AND (NEQ LAPFLG 1) (\LAP UNIT))) (FILE (OR LSTFIL T)) (PC 0))
      (MAPC (LAPUNIT.STATEMENTS UNIT)
            (FUNCTION (LAMBDA (X)
                        (COND ((NLISTP X) (PRIN1 "L" FILE) (PRINT X FILE))
                              (T (SPACES 4 FILE)
                                 (COND (CODE (\COMPILE.OCTAL (SETQ PC (ADD1 PC)) 4 FILE)
                                             (\COMPILE.OCTAL (LRSH (ELT CODE (ADD1 PC)) 18) 6 FILE)
                                             (\COMPILE.OCTAL (ELT CODE (ADD1 PC)) 6 FILE)))
                                 (PRIN1 (\COMPILE.STATEMENT X) FILE)
                                 (TERPRI FILE)))))))))

(\COMPILE.OCTAL
  (LAMBDA (N DIGITS FILE)
    (RPTQ DIGITS (PRIN1 (LOGAND (LRSH N (ITIMES 3 (SUB1 RPTN))) 7) FILE))
    (SPACES 1 FILE)))

(\COMPILE.STATEMENT
  (LAMBDA (X)
    (* The statement X in the order of the manual: (op ac , @ address (index)).)
    (LET ((AC (LAP.AC X)) (ADDRESS (LAP.ADDRESS X)) (INDEX (LAP.INDEX X)))
      `(,(LAP.OP X)
        ,@(AND AC (NEQ AC 0) (LIST AC ","))
        ,@(AND (OR (EQ INDEX '@) (LAP.INDIRECT X)) '(@))
        ,@(AND ADDRESS
               (LIST (COND ((EQ (CAR (LISTP ADDRESS)) 'TAG) (CONCAT "L" (CADR ADDRESS))) (T ADDRESS))))
        ,@(AND INDEX (NEQ INDEX '@) (LIST (LIST INDEX))))))))
STOP
