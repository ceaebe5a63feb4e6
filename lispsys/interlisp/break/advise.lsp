(* Advice: forms put before, after or around a function. An advised function is

      (LAMBDA parameters (ADV-PROG (!VALUE) (ADV-SETQ !VALUE (ADV-PROG NIL before ... (ADV-RETURN body)))
                                            after ... (ADV-RETURN !VALUE)))

   with its own names for PROG, SETQ and RETURN, so that those can be advised too.)

(GLOBALVARS ADVISEDFNS ADVINFOLST \FAILEDREADS)

(SETQ ADVISEDFNS (SETQ ADVINFOLST NIL))
(MOVD 'PROG 'ADV-PROG)
(MOVD 'SETQ 'ADV-SETQ)
(MOVD 'RETURN 'ADV-RETURN)

(* Errors since an input was last read, and how many show that none can be.)
(SETQ \FAILEDREADS 0)
(\CONSTANTS (FAILEDREADS.STUCK 4))

(\FIELDS ADVISED (NIL VARIABLES (NIL NIL INNER)))

(DEFINEQ

(ADVISE
  (LAMBDA ARGS
    (* (ADVISE fn when where what), where when and where may be left out. When is BEFORE, AFTER, AROUND or
       BIND; where is FIRST, LAST, or a command such as (AFTER 2) that places it among the other advice.)
    (LET ((WHEN (OR (AND (IGREATERP ARGS 2) (ARG ARGS 2)) 'BEFORE))
          (WHERE (AND (IGREATERP ARGS 3) (ARG ARGS 3)))
          (WHAT (AND (IGREATERP ARGS 1) (ARG ARGS (IMIN ARGS 4)))))
      (OR (MEMB WHEN '(BEFORE AFTER AROUND BIND)) (\ERROR ER.ARG WHEN))
      (\EACHFUNCTION (AND (IGREATERP ARGS 0) (ARG ARGS 1))
                     (FUNCTION (LAMBDA (FN) (\ADVISEONE FN WHEN WHERE (COPY WHAT))))))))

(\ADVISEONE
  (LAMBDA (FN WHEN WHERE WHAT)
    (OR (AND (LITATOM FN) (ARGTYPE FN)) (ERROR FN "not a function"))
    (COND ((GETPROP FN 'BROKEN) (\RESTOREDEFINITION FN 'BROKEN) (\FORGETBREAKS FN)))
    (COND ((NOT (GETPROP FN 'ADVISED))
           (\MAYMODIFY FN)
           (LET* ((BODY (\BODYOF FN (GETD FN) (\KEEPDEFINITION FN 'ADVISED)))
                  (FORM (COND ((EQ (CAR (WRAPPER.FORM BODY)) 'PROGN) (MKPROGN (CDR (WRAPPER.FORM BODY))))
                              (T (WRAPPER.FORM BODY)))))
             (/PUTD FN (LIST (CAR BODY) (CADR BODY)
                             (LIST 'ADV-PROG (LIST '!VALUE)
                                   (LIST 'ADV-SETQ '!VALUE (LIST 'ADV-PROG NIL (LIST 'ADV-RETURN FORM)))
                                   (LIST 'ADV-RETURN '!VALUE)))))))
    (\NOTEFUNCTION FN 'ADVISEDFNS)
    (LET* ((OUTER (WRAPPER.FORM (GETD FN))) (INNER (ADVISED.INNER OUTER)))
      (COND ((NULL WHAT) FN)
            ((SELECTQ WHEN
               (BIND (/NCONC (ADVISED.VARIABLES OUTER) (APPEND (MKLIST WHAT))))
               (BEFORE (\PLACEADVICE (CDR INNER) WHERE WHAT))
               (AFTER (\PLACEADVICE (CDDR OUTER) WHERE WHAT))
               (LET ((BODY (CDAR (LAST INNER))))
                 (/RPLACA BODY (\AROUND WHAT (CAR BODY)))))
             (/ADDPROP FN 'ADVICE (LIST WHEN WHERE WHAT))
             (MARKASCHANGED FN 'ADVICE)
             FN)
            (T (LIST WHERE 'not 'found))))))

(\AROUND
  (LAMBDA (X BODY)
    (* SUBST, but BODY is not copied, so editing it still changes the function.)
    (COND ((EQ X '*) BODY)
          ((NLISTP X) X)
          (T (NCONC (for PART in X collect (\AROUND PART BODY)) (\AROUND (CDR (LAST X)) BODY))))))

(\PLACEADVICE
  (LAMBDA (CELL WHERE WHAT)
    (* The advice so far is the CDR of CELL, but for its last element. The value is NIL if there is no such
       place.)
    (LET* ((OTHERS (AND (CDDR CELL) (LDIFF (CDR CELL) (LAST CELL))))
           (ALL (COND ((MEMB WHERE '(FIRST TOP)) (CONS WHAT OTHERS))
                      ((MEMB WHERE '(NIL LAST BOTTOM END)) (NCONC1 OTHERS WHAT))
                      (T (CAR (NLSETQ (EDITE OTHERS (LIST (LIST 'NTH (CONS 'LC (CDR WHERE))) 1
                                                          (LIST 'I (CAR WHERE) (KWOTE WHAT))))))))))
      (AND ALL (/RPLACD CELL (NCONC ALL (LAST CELL)))))))

(\UNADVISE
  (LAMBDA (FN)
    (SETQ FN (\ALIASNAME FN))
    (COND ((NOT (AND (LITATOM FN) (GETPROP FN 'ADVISED))) (LIST FN 'NOT 'ADVISED))
          (T (LET ((ENTRY (\SAVEDENTRY FN 'ADVICE)))
               (/SETTOPVAL 'ADVINFOLST (CONS ENTRY ADVINFOLST))
               (AND (GETPROP FN 'READVICE) (/PUTPROP FN 'READVICE (CDR ENTRY))))
             (COND ((GETPROP FN 'BROKEN) (\RESTOREDEFINITION FN 'BROKEN) (\FORGETBREAKS FN)))
             (\RESTOREDEFINITION FN 'ADVISED)
             (/REMPROP FN 'ADVICE)
             (/SETTOPVAL 'ADVISEDFNS (REMOVE FN ADVISEDFNS))
             (\DROPALIAS FN)
             FN))))

(UNADVISE
  (NLAMBDA X
    (* Removes the advice of the functions named: all if none is, the last one advised for T.)
    (OR X (/SETTOPVAL 'ADVINFOLST NIL))
    (MAPCAR (\CHOSEN X ADVISEDFNS) (FUNCTION \UNADVISE))))

(\INPUTFAILED
  (LAMBDA NIL
    (* A loop that reads the terminal has caught an error. Faulty advice on READ or its kin would let nobody
       type UNADVISE, so after a few errors with no input the system's functions lose their advice.)
    (COND ((AND (NEQ (CAR (ERRORN)) ER.USERBREAK) (IGEQ (add \FAILEDREADS 1) FAILEDREADS.STUCK))
           (SETQ \FAILEDREADS 0)
           (\UNADVISESYSTEM "No input could be read")))))

(\UNADVISESYSTEM
  (LAMBDA (REASON)
    (* The advice is kept for READVISE.)
    (LET ((FNS (for FN in ADVISEDFNS bind KEEPER eachtime (SETQ KEEPER (GETPROP FN 'ADVISED))
                  when (OR (SUBRP KEEPER) (\SYSTEMCODEP (GETD KEEPER))) collect (\UNADVISE FN))))
      (AND FNS (PRINTOUT T .TAB0 0 REASON ", so these are unadvised: " FNS T)))))

(READVISE
  (NLAMBDA X
    (* Advises functions again as they were. From then on the advice stays under the property READVICE.)
    (LET ((NAMES (MAPCAR (\CHOSEN X (MAPCAR ADVINFOLST (FUNCTION CAR))) (FUNCTION \READVISE))))
      (COND ((EQUAL X '(T)) (CAR NAMES)) (T NAMES)))))

(\READVISE
  (LAMBDA (FN)
    (LET* ((NAME (\ALIASNAME FN)) (ENTRY (OR (GETPROP NAME 'READVICE) (CDR (ASSOC NAME ADVINFOLST)))))
      (COND ((NULL ENTRY) (CONS NAME '(- no advice saved)))
            (T (AND (GETPROP NAME 'ADVISED) (\UNADVISE NAME))
               (/PUTPROP NAME 'READVICE ENTRY)
               (SETQ FN (\UNALIASED NAME (CAR ENTRY)))
               (MAPC (CDR ENTRY) (FUNCTION (LAMBDA (ADVICE) (APPLY 'ADVISE (CONS FN ADVICE)))))
               NAME)))))

(\ADVICEFORMS
  (LAMBDA (FNS FLG)
    (* The forms that put the advice of these functions on a file; with FLG they also apply it.)
    (NCONC (MAPCONC FNS (FUNCTION (LAMBDA (FN)
                                    (SETQ FN (\ALIASNAME FN))
                                    (AND (GETPROP FN 'ADVICE)
                                         (PUTPROP FN 'READVICE (CDR (\SAVEDENTRY FN 'ADVICE))))
                                    (AND (GETPROP FN 'READVICE)
                                         (LIST (LIST 'PUTPROPS FN 'READVICE (GETPROP FN 'READVICE)))))))
           (AND FLG FNS (LIST (CONS 'READVISE FNS))))))

(ADVISEDUMP
  (LAMBDA (X FLG)
    (* Prints those forms.)
    (MAPC (\ADVICEFORMS X FLG) (FUNCTION (LAMBDA (FORM) (PRINT FORM))))))
)
