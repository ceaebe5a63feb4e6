(* Misplaced parentheses: a 9 or a 0 typed without the shift key, and a T clause in the wrong place.
   The repairs change only cells that the interpreter has yet to pass, so it can go on where it is.)

(GLOBALVARS LPARKEY RPARKEY APPROVEFLG OKREEVALST \BATCH)
(SPECVARS \CLROOT \CLFN)

(* Of the cells that \CELLSTO gives: the list that the first is in, what follows that, and the list around
   it.)
(\FIELDS CELLPATH (NIL (PARENT . AFTERPARENT) (GRANDPARENT)))

(DEFINEQ

(\CELLSTO
  (LAMBDA (CELL X)
    (* The cells that lead from the list X down to CELL, innermost first; NIL if CELL is not in X.)
    (for REST on X bind INNER
       do (if (EQ REST CELL) then (RETURN (LIST REST))
            elseif (AND (LISTP (CAR REST)) (NEQ (CAAR REST) 'QUOTE) (SETQ INNER (\CELLSTO CELL (CAR REST))))
              then (RETURN (NCONC1 INNER REST))))))

(\FIXPARENTHESES
  (LAMBDA (CELL HEADFLG)
    (* Repairs the atom in CELL, if it reads as names with the key of a parenthesis among them.)
    (LET* ((WORD (CAR CELL))
           (LEFT (STRPOS LPARKEY WORD))
           (RIGHT (STRPOS RPARKEY WORD 2))
           (AT (if (AND LEFT RIGHT) then (IMIN LEFT RIGHT) else (OR LEFT RIGHT)))
           (BEFORE (AND AT (IGREATERP AT 1) (LIST (SUBATOM WORD 1 (SUB1 AT)))))
           (AFTER (AND AT (\AFTERCHAR WORD AT)))
           (CLOSES 1)
           (CELLS (AND AT (OR (\CELLSTO CELL \CLROOT) (LIST CELL)))))
      (if (OR (NULL AT)
              (AND BEFORE
                   (NOT (if HEADFLG then (\CLFUNCTIONP (CAR BEFORE)) else (\KNOWNOPERANDP (CAR BEFORE))))))
          then NIL
        elseif (EQ AT LEFT)
          then (AND (if AFTER then (\CLFUNCTIONP (CAR AFTER))
                      else (AND (LISTP (CDR CELL)) (\CLFUNCTIONP (CADR CELL))))
                    (\APPROVEDPARENTHESES WORD BEFORE "(" AFTER)
                    (\OPENAT CELLS BEFORE AFTER))
        else (while (EQ (NTHCHAR WORD (ADD1 AT)) RPARKEY) do (add AT 1) (add CLOSES 1))
             (SETQ AFTER (\AFTERCHAR WORD AT))
             (AND (ILESSP CLOSES (LENGTH CELLS))
                  (OR (NULL AFTER) (\CLVARP (CAR AFTER)))
                  (\APPROVEDPARENTHESES WORD BEFORE (PACK (to CLOSES collect ")")) AFTER)
                  (PROGN (\DWIMRPLNODE CELL (CAR BEFORE) (APPEND AFTER (CDR CELL)))
                         (to CLOSES do (\CLOSEAT CELLS) (pop CELLS))
                         T))))))

(\APPROVEDPARENTHESES
  (LAMBDA (WORD BEFORE MARKS AFTER)
    (\APPROVED WORD
               (CONCAT (if BEFORE then (CONCAT (CAR BEFORE) " ")
                         else "") MARKS (if AFTER then (CONCAT " " (CAR AFTER)) else ""))
               'MUSTAPPROVE)))

(\OPENAT
  (LAMBDA (CELLS BEFORE AFTER)
    (* With one more left parenthesis, each list takes what followed the list around it.)
    (LET ((CELL (CAR CELLS)))
      (\DWIMRPLNODE CELL
                    (if BEFORE then (CAR BEFORE) else (APPEND AFTER (CDR CELL)))
                    (NCONC (AND BEFORE (LIST (APPEND AFTER (CDR CELL)))) (CELLPATH.AFTERPARENT CELLS)))
      (for REST on (CDR CELLS) do (\DWIMRPLNODE (CAR REST) (CAAR REST) (CELLPATH.AFTERPARENT REST)))
      T)))

(\CLOSEAT
  (LAMBDA (CELLS)
    (* With one more right parenthesis, what followed in each list goes to the list around it.)
    (for REST on CELLS bind MOVING CELL
       do (SETQ CELL (CAR REST))
          (SETQ MOVING (PROG1 (CDR CELL)
                              (\DWIMRPLNODE CELL (CAR CELL) (if (CDR REST) then MOVING
                                                              else (APPEND MOVING (CDR CELL)))))))))

(\FIXTCLAUSE
  (LAMBDA (FORM)
    (* FORM begins with T. If it is a COND's clause gone astray, puts it back and gives a list of the form to
       go on with.)
    (LET* ((CELLS (CDR (\CELLSTO FORM \CLROOT)))
           (CELL (CAR CELLS))
           (PARENT (if (CDR CELLS) then (CELLPATH.PARENT CELLS) else \CLROOT))
           (INCLAUSE (AND (CDR CELLS)
                          (EQ (CAR (if (CDDR CELLS) then (CELLPATH.GRANDPARENT CELLS) else \CLROOT)) 'COND)))
           (BEFORE (AND CELL (NLEFT PARENT 1 CELL))))
      (if (NULL CELL) then NIL
        elseif (AND INCLAUSE (EQ CELL PARENT))
          then (AND (NULL (CDR CELL))
                    (\APPROVEDTCLAUSE "(COND -- ((T --)))" "(COND -- (T --))")
                    (\DWIMRPLNODE PARENT T (CDR FORM))
                    (LIST T))
        elseif (EQ (CAR (LISTP (CAR BEFORE))) 'COND)
          then (AND (\APPROVEDTCLAUSE "(COND --) (T --)" "(COND -- (T --))")
                    (LET ((LAST (LAST (CAR BEFORE))))
                      (\DWIMRPLNODE LAST (CAR LAST) (LIST FORM))
                      (\DWIMRPLNODE BEFORE (CAR BEFORE) (CDR CELL))
                      (\DWIMPRINT "continue with T clause")
                      (LIST (AND (\DWIMASK) (CONS 'PROGN (CDR FORM))))))
        elseif (AND INCLAUSE (NULL (CDR CELL)))
          then (AND (\APPROVEDTCLAUSE "(COND -- (-- & (T --)))" "(COND -- (-- &) (T --))")
                    (\DWIMRPLNODE BEFORE (CAR BEFORE) NIL)
                    (\DWIMRPLNODE (CADR CELLS) PARENT (CONS FORM (CELLPATH.AFTERPARENT CELLS)))
                    (OR (\REEVALUABLEP (CAR BEFORE))
                        (PROGN (\DWIMPRINT "ok to reevaluate ") (\DWIMPRINT (\ABBREVIATED (CAR BEFORE) 4))
                               (\DWIMASK)))
                    (LIST (CAR BEFORE)))))))

(\APPROVEDTCLAUSE
  (LAMBDA (OLD NEW)
    (if \BATCH then NIL
      elseif (NULL \CLFN) then (\DWIMPRINT "T fixed" T) T
      elseif (OR (NOT APPROVEFLG)
                 (PROGN (\DWIMPRINT "u.d.f. T ") (\PRINTWHERE) (\DWIMPRINT "  fix") (\DWIMASK)))
        then (\PRINTWHERE)
             (\DWIMPRINT (CONCAT OLD " -> " NEW) T)
             (\NOTECHANGE \CLFN 'FNS)
             T)))

(\REEVALUABLEP
  (LAMBDA (FORM)
    (OR (\SIMPLEFORMP FORM)
        (AND (OR (FMEMB (CAR FORM) OKREEVALST) (\CXRSTEPS (CAR FORM)))
             (EVERY (CDR FORM) (FUNCTION \REEVALUABLEP))))))
)

(SETQ LPARKEY 9)
(SETQ RPARKEY 0)
(SETQ OKREEVALST '(AND OR PROGN ADD1 SUB1 IPLUS CONS LIST EQ EQUAL APPEND NEQ NOT NULL))
