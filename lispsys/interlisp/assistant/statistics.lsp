(* Counts of what the user has done. Each entry of SYSTATS is a variable that holds a count, and the words
   that say of what.)

(GLOBALVARS SYSTATS \STATSCLOCKS)

(DEFINEQ

(STATINIT
  (LAMBDA NIL
    (* Starts every count and time of LISPXSTATS again from zero.)
    (for STAT in SYSTATS do (SETTOPVAL (CAR STAT) 0))
    (SETQ \STATSCLOCKS (CONS (CLOCK 0) (CLOCK 2)))
    NIL))

(ADDSTATS
  (NLAMBDA STATS
    (* Each of STATS is (variable word ...): a new count for LISPXWATCH to add to and LISPXSTATS to print.)
    (for STAT in STATS unless (ASSOC (CAR STAT) SYSTATS)
       do (SETTOPVAL (CAR STAT) 0)
          (SETQ SYSTATS (APPEND SYSTATS (LIST STAT))))
    STATS))

(LISPXWATCH
  (NLAMBDA (\STAT \N)
    (* Adds the value of the second argument, or 1, to the count that the first names.)
    (AND (FIXP (GETTOPVAL \STAT)) (SETTOPVAL \STAT (IPLUS (GETTOPVAL \STAT) (OR (EVAL \N) 1))))))

(LISPXSTATS
  (LAMBDA (RETURNVALUESFLG)
    (* Prints each count that is not zero, and the time used. With RETURNVALUESFLG it returns them instead,
       each as (value word ...).)
    (LET ((ROWS (NCONC (for STAT in SYSTATS unless (EQ (GETTOPVAL (CAR STAT)) 0)
                          collect (CONS (GETTOPVAL (CAR STAT)) (CDR STAT)))
                       (LIST (LIST (\TIMESINCE (CAR \STATSCLOCKS) (CLOCK 0)) 'CONSOLE 'TIME)
                             (LIST (\TIMESINCE (CDR \STATSCLOCKS) (CLOCK 2)) 'CPU 'TIME)))))
      (COND (RETURNVALUESFLG ROWS)
            (T (for ROW in ROWS do (PRINT ROW T T)) T)))))

(\TIMESINCE
  (LAMBDA (START NOW)
    (* Hours, minutes and seconds. A START that is later than NOW was read before the sysout was made.)
    (LET ((SECONDS (IQUOTIENT (COND ((IGREATERP START NOW) NOW) (T (IDIFFERENCE NOW START))) 1000)))
      (PACK* (IQUOTIENT SECONDS 3600) ":" (IREMAINDER (IQUOTIENT SECONDS 60) 60) ":"
             (IREMAINDER SECONDS 60)))))
)

(SETQ SYSTATS
      '((LISPXSTATS LISPX INPUTS) (UNDOSAVES UNDO SAVES) (UNDOSTATS CHANGES UNDONE)
        (EDITCALLS CALLS TO EDITOR)
        (EDITSTATS EDIT COMMANDS) (DWIMCALLS CALLS TO DWIM)))
(STATINIT)
(SETQ \STATSCLOCKS (CONS 0 0))
