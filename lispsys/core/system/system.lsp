(* What the monitor knows: the time, the user, and its own error messages.)

(DEFINEQ

(JSYS
  (LAMBDA (N AC1 AC2 AC3 RESULTAC)
    (* Makes monitor call N, and gives the accumulator RESULTAC, or else 1.)
    (CAR (NTH (CDR (\JSYS N AC1 AC2 AC3)) (OR RESULTAC 1)))))

(\JSYSTEXT
  (LAMBDA (N AC2 AC3)
    (* The string that a call writes to its first accumulator, or NIL if it fails.)
    (AND (JSYS.DONE (SETQ N (\JSYS N T AC2 AC3))) (JSYS.TEXT N))))

(ERSTR
  (LAMBDA (ERN)
    (* The message of the monitor for an error number, or for its last error.)
    (* ERSTR skips twice if all is well, and otherwise writes nothing.)
    (SUBSTRING (OR (\JSYSTEXT JS.ERSTR (XWD FORK.SELF (OR ERN -1))) "") 1)))

(GETER
  (LAMBDA NIL
    (* The number of the last error of the monitor.)
    (LOGAND (JSYS JS.GETER FORK.SELF NIL NIL 2) HALF.WORD)))

(DATE
  (LAMBDA (FORMATBITS)
    (* A string that tells the day and the hour that it is now.)
    (GDATE NIL FORMATBITS)))

(GDATE
  (LAMBDA (DATE FORMATBITS)
    (* The string for a number that IDATE gave. FORMATBITS are those of ODTIM.)
    (\JSYSTEXT JS.ODTIM (OR DATE -1) FORMATBITS)))

(IDATE
  (LAMBDA (STR)
    (* A number for the date and time in STR, or for now; later ones are greater.
       The value is NIL if STR is not a date and time.)
    (COND ((NULL STR) (JSYS JS.GTAD))
          ((JSYS.DONE (SETQ STR (\JSYS JS.IDTIM (MKSTRING STR)))) (JSYS.AC2 STR)))))

(CLOCK
  (LAMBDA (N)
    (* Milliseconds: for 0 the time of day, for 1 that when Lisp was started, for 2
       the time spent computing, and for 3 that spent collecting garbage.)
    (SELECTQ N
      ((NIL 0) (JSYS JS.TIME))
      (1 (IMAX 0 (IDIFFERENCE (CLOCK 0) (JSYS JS.RUNTM -5 NIL NIL 3))))
      (2 (IDIFFERENCE (JSYS JS.RUNTM FORK.SELF) (CLOCK 3)))
      (3 (OPENR (GETPROP 'GCTIM 'COREVAL)))
      (CLOCK (\ERROR ER.ARG N)))))

(DISMISS
  (LAMBDA (N)
    (* Waits for N milliseconds, in short spells so that it can be interrupted.)
    (PROG ((LEFT N))
      NEXT (OR (IGREATERP LEFT 0) (RETURN N))
           (JSYS JS.DISMS (IMIN LEFT 100))
           (SETQ LEFT (IDIFFERENCE LEFT 100))
           (GO NEXT))))

(PAGEFAULTS
  (LAMBDA NIL
    (* How many page faults the monitor has counted.)
    (JSYS JS.GTRPI FORK.SELF NIL NIL 2)))

(USERNAME
  (LAMBDA (A FLG)
    (* The name of the user; for T, of the connected directory; for a number, of the user or directory that
       has it. It is a string, or if FLG is T an atom.)
    (AND (SETQ A (\JSYSTEXT JS.DIRST (OR (FIXP A) (USERNUMBER A))))
         (COND ((EQ FLG T) (MKATOM A)) (T A)))))

(USERNUMBER
  (LAMBDA (A)
    (* The number of the user; for T, of the connected directory; for a name, of
       that user, or NIL.)
    (SELECTQ A
      (NIL (JSYS JS.GJINF))
      (T (JSYS JS.GJINF NIL NIL NIL 2))
      (AND (JSYS.DONE (SETQ A (\JSYS JS.RCUSR (XWD RC.EMO 0) (MKSTRING A))))
           (ZEROP (LOGAND (JSYS.AC1 A) (XWD RC.FAILED 0)))
           (JSYS.AC3 A)))))

(SYSTEMTYPE
  (LAMBDA NIL
    (* The kind of monitor that this Lisp is written for.)
    'TOPS20))

(TIME
  (NLAMBDA (TIMEX TIMEN TIMETYP)
    (* Evaluates TIMEX, or TIMEN times, and prints the conses and the time that it
       took. TIMETYP adds the real time if it is 0, the time spent collecting if it
       is 3, and the page faults if it is T.)
    (PROG ((N (IMAX 1 (OR (EVAL TIMEN) 1))) (KIND (EVAL TIMETYP)) I VALUE OTHER RUN CONSES)
           (SETQ OTHER (\OTHERMEASURE KIND))
           (SETQ RUN (CLOCK 2))
           (SETQ CONSES (CONSCOUNT))
           (SETQ I N)
      NEXT (SETQ VALUE (EVAL TIMEX))
           (AND (IGREATERP (SETQ I (SUB1 I)) 0) (GO NEXT))
           (SETQ CONSES (IDIFFERENCE (CONSCOUNT) CONSES))
           (SETQ RUN (IDIFFERENCE (CLOCK 2) RUN))
           (SETQ OTHER (IDIFFERENCE (\OTHERMEASURE KIND) OTHER))
           (\PRINTMEASURE CONSES N " conses")
           (\PRINTMEASURE (FQUOTIENT RUN 1000) N " seconds")
           (SELECTQ KIND
             (0 (\PRINTMEASURE (FQUOTIENT OTHER 1000) 1 " seconds, real time"))
             (3 (\PRINTMEASURE (FQUOTIENT OTHER 1000) 1 " seconds, garbage collection time"))
             (T (\PRINTMEASURE OTHER 1 " page faults"))
             NIL)
           (RETURN VALUE))))

(\OTHERMEASURE
  (LAMBDA (KIND)
    (SELECTQ KIND
      ((0 3) (CLOCK KIND))
      (T (PAGEFAULTS))
      0)))

(\PRINTMEASURE
  (LAMBDA (AMOUNT N UNIT)
    (MAPRINT (COND ((EQ N 1) (LIST AMOUNT))
                   (T (LIST AMOUNT "/" N " = " (QUOTIENT AMOUNT N))))
             T NIL UNIT "")
    (TERPRI T)))
)
STOP
