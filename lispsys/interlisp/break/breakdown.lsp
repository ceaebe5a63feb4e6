(* BREAKDOWN: how much of a computation each function takes by itself, apart from the measured ones that it
   calls. \ACCOUNTS has (function calls amount) for each.)

(GLOBALVARS BRKDWNTYPE BRKDWNTYPES \MEASURING \ACCOUNTS \LASTREADING)
(SPECVARS \ACCOUNT)

(SETQ \MEASURING (SETQ BRKDWNTYPE 'TIME))
(SETQ BRKDWNTYPES '((TIME (IDIFFERENCE (CLOCK 2) (CLOCK 3)) (LAMBDA (X) (FQUOTIENT X 1000)))
                    (CONSES (CONSCOUNT))
(BOXES (BOXCOUNT)) (FBOXES (BOXCOUNT 'FLOATING)) (PAGEFAULTS (PAGEFAULTS))))
(SETQ \ACCOUNTS (SETQ \ACCOUNT NIL))
(SETQ \LASTREADING 0)

(\FIELDS ACCOUNT (FUNCTION CALLS AMOUNT))
(\FIELDS MEASURE (NAME FORM SCALE))

(DEFINEQ

(BREAKDOWN
  (NLAMBDA FNS
    (* Measures these functions too, by BRKDWNTYPE, and starts all the counts afresh. UNBREAK ends that.)
    (AND BRKDWNTYPE (SETQ \MEASURING (CAR (OR (ASSOC BRKDWNTYPE BRKDWNTYPES) (\ERROR ER.ARG BRKDWNTYPE)))))
    (SETQ BRKDWNTYPE NIL)
    (MAPC (NLAMBDA.ARGS FNS)
          (FUNCTION (LAMBDA (FN)
                      (\EACHFUNCTION FN (FUNCTION \MEASURE)))))
    (SETQ \ACCOUNTS (SUBSET \ACCOUNTS '(LAMBDA (X) (GETPROP (CAR X) 'BROKEN))))
    (MAPCAR \ACCOUNTS (FUNCTION (LAMBDA (ACCOUNT) (CAR (RPLACD ACCOUNT (LIST 0 0))))))))

(\MEASURE
  (LAMBDA (FN)
    (OR (EQ (\BREAKONE FN T) FN) (ERROR FN "not a function"))
    (SETQ \ACCOUNTS (NCONC1 (REMOVE (ASSOC FN \ACCOUNTS) \ACCOUNTS) (LIST FN 0 0)))
    (LET ((CALL (WRAPPER.FORM (GETD FN))))
      (RPLNODE CALL '\MEASURED (LIST (CADR CALL) FN)))))

(\CHARGE
  (LAMBDA NIL
    (* Charges the running function with what has been used since the last reading.)
    (LET ((NOW (EVAL (MEASURE.FORM (ASSOC \MEASURING BRKDWNTYPES)))))
      (AND \ACCOUNT (\STORE (ACCOUNT.AMOUNT \ACCOUNT)
                            (IPLUS (ACCOUNT.AMOUNT \ACCOUNT) (IDIFFERENCE NOW \LASTREADING))))
      (SETQ \LASTREADING NOW))))

(\MEASURED
  (NLAMBDA (\FORM \FN)
    (\CHARGE)
    (LET ((\ACCOUNT (ASSOC \FN \ACCOUNTS)))
      (AND \ACCOUNT (\STORE (ACCOUNT.CALLS \ACCOUNT) (ADD1 (ACCOUNT.CALLS \ACCOUNT))))
      (PROG1 (EVAL \FORM) (\CHARGE)))))

(BRKDWNRESULTS
  (LAMBDA (RETURNVALUESFLG)
    (* Prints the table, or gives it as a list of (function calls amount).)
    (PROG ((SCALE (OR (MEASURE.SCALE (ASSOC \MEASURING BRKDWNTYPES)) 'PROG1)) (CALLS 0) (TOTAL 0))
      (AND RETURNVALUESFLG (RETURN (COPY \ACCOUNTS)))
      (MAPC \ACCOUNTS (FUNCTION (LAMBDA (ACCOUNT)
                                  (SETQ CALLS (IPLUS CALLS (ACCOUNT.CALLS ACCOUNT)))
                                  (SETQ TOTAL (IPLUS TOTAL (ACCOUNT.AMOUNT ACCOUNT))))))
      (\TABLEROW (LIST 'FUNCTIONS \MEASURING "# CALLS" "PER CALL" "%%"))
      (MAPC (APPEND \ACCOUNTS (LIST (LIST 'TOTAL CALLS TOTAL)))
            (FUNCTION (LAMBDA (ACCOUNT)
                        (LET ((AMOUNT (APPLY* SCALE (ACCOUNT.AMOUNT ACCOUNT))))
                          (\TABLEROW (LIST (CAR ACCOUNT)
                                           (COND ((FLOATP AMOUNT) (\THOUSANDTHS AMOUNT)) (T AMOUNT))
                                           (ACCOUNT.CALLS ACCOUNT)
                                           (\THOUSANDTHS (FQUOTIENT AMOUNT
                                                                    (IMAX 1 (ACCOUNT.CALLS ACCOUNT))))
                                           (COND ((MEMB ACCOUNT \ACCOUNTS)
                                                  (FIXR (FQUOTIENT (ITIMES 100 (ACCOUNT.AMOUNT ACCOUNT))
                                                                   (IMAX 1 TOTAL))))
                                                 (T "")))))))))))

(\THOUSANDTHS
  (LAMBDA (X)
    (SETQ X (FIXR (FTIMES X 1000)))
    (CONCAT (IQUOTIENT X 1000) "." (SUBSTRING (IPLUS 1000 (IMOD X 1000)) 2))))

(\TABLEROW
  (LAMBDA (ITEMS)
    (MAP2C ITEMS '(0 23 35 47 61)
           (FUNCTION (LAMBDA (ITEM COLUMN) (OR (EQ COLUMN 0) (TAB COLUMN NIL T)) (PRIN1 ITEM T))))
    (TERPRI T)))
)

(PUTD 'RESULTS (GETD 'BRKDWNRESULTS))
