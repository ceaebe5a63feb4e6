(* The break commands that look at the stack. LASTPOS is the frame that they start from; it is found only when
   one of them needs it, so a traced call keeps no frames.)

(GLOBALVARS BROKENFNS)
(SPECVARS BRKEXP BRKFN BRKTYPE LASTPOS \BREAKTAIL \EVALUATED)

(DEFINEQ

(\SHOWNFRAMEP
  (LAMBDA (NAME)
    (OR (\USERFRAMEP NAME) (MEMB NAME '(PROG LAMBDA NLAMBDA)))))

(\BROKENTWIN
  (LAMBDA NIL
    (* The frame of the function in which the break is.)
    (PROG ((TWIN (\CAPTURE)))
      BREAK (COND ((NOT (\BINDINGNUMBER 'BRKEXP TWIN)) (SETQ TWIN (\CLINK TWIN)) (GO BREAK)))
      USER (COND ((AND (\CLINK TWIN) (NOT (\USERFRAMEP (\TWINNAME TWIN)))) (SETQ TWIN (\CLINK TWIN)) (GO USER)))
          (RETURN TWIN))))

(\LASTTWIN
  (LAMBDA NIL
    (OR (AND (STACKP LASTPOS) (NOT (RELSTKP LASTPOS))) (SETQ LASTPOS (\NEWPOINTER (\BROKENTWIN))))
    (\TWIN LASTPOS)))

(\INSPECTBREAK
  (LAMBDA (WORD LINE FILE)
    (SELECTQ WORD
      (UB (PRINT (APPLY* 'UNBREAK BRKFN) FILE T))
      (@ (\MOVELASTPOS LINE) (PRINT (STKNAME LASTPOS) FILE T))
      (?= (\SHOWARGUMENTS LINE FILE))
      (ARGS (\LASTTWIN) (PRINT (VARIABLES LASTPOS) FILE T))
      ((BT BTV BTV* BTV!) (\BREAKTRACE (SELECTQ WORD (BT 0) (BTV 1) 3) (CAR LINE) FILE))
      ((EDIT IN?) (\EDITBREAK (EQ WORD 'EDIT)))
      (REVERT (AND LINE (\MOVELASTPOS LINE)) (\REVERT))
      (PRINT (\BREAKWORDP 'GO) FILE T))))

(\MOVELASTPOS
  (LAMBDA (LINE)
    (PROG ((TWIN (COND ((EQ (CAR LINE) '@) (SETQ LINE (CDR LINE)) (\LASTTWIN)) (T (\BROKENTWIN))))
           (SKIP (EQ (CAR LINE) '@))
           WORD COUNT)
      LP  (OR LINE (RETURN (SETQ LASTPOS (\NEWPOINTER TWIN))))
          (SETQ WORD (CAR LINE))
          (SETQ TWIN (COND ((EQ WORD '=) (\TWIN (EVAL (CAR (SETQ LINE (CDR LINE)))) TWIN))
                           ((SMALLP WORD) (\SHOWNTWIN TWIN WORD))
                           (T (SETQ COUNT 1)
                              (AND (EQ (CADR LINE) '/) (SETQ COUNT (CAR (SETQ LINE (CDDR LINE)))))
                              (\NAMEDTWIN WORD (IMINUS COUNT) (COND (SKIP (\CLINK TWIN)) (T TWIN))))))
          (OR TWIN (ERROR WORD "not found" T))
          (SETQ SKIP T)
          (SETQ LINE (CDR LINE))
          (GO LP))))

(\SHOWNTWIN
  (LAMBDA (TWIN N)
    (* N frames of the backtrace on from TWIN: toward its callers if N is negative.)
    (PROG ((AT (\BROKENTWIN)) FRAMES)
      LP  (COND (AT (AND (OR (EQ (\ENVOF AT) (\ENVOF TWIN)) (\SHOWNFRAMEP (\TWINNAME AT)))
                         (SETQ FRAMES (CONS AT FRAMES)))
                    (SETQ AT (\CLINK AT))
                    (GO LP)))
          (AND (MINUSP N) (SETQ FRAMES (DREVERSE FRAMES)))
          (RETURN (CAR (NTH (SOME FRAMES (FUNCTION (LAMBDA (FRAME) (EQ (\ENVOF FRAME) (\ENVOF TWIN)))))
                            (ADD1 (ABS N))))))))

(\SHOWARGUMENTS
  (LAMBDA (LINE FILE)
    (COND ((AND (NULL LINE) (NULL LASTPOS) (NULL BRKTYPE) (LITATOM BRKFN) (GETPROP BRKFN 'BROKEN))
           (\SHOWPARAMETERS (ARGLIST BRKFN) FILE))
          (T (\LASTTWIN)
             (MAPC (OR LINE (VARIABLES LASTPOS))
                   (FUNCTION (LAMBDA (X)
                               (COND ((NULL X))
                                     ((SMALLP X) (\BREAKSAY FILE (STKARGNAME X LASTPOS) " = " (LIST (STKARG X LASTPOS))))
                                     (T (\BREAKSAY FILE X " = " (LIST (STKEVAL LASTPOS X))))))))))))

(\SHOWPARAMETERS
  (LAMBDA (PARAMETERS FILE)
    (COND ((EQ (ARGTYPE BRKFN) 2)
           (PROG ((N 0))
             LP  (COND ((ILESSP N (EVAL PARAMETERS))
                        (SETQ N (ADD1 N))
                        (\BREAKSAY FILE (PACK* "*ARG" N "*") " = " (LIST (APPLY* 'ARG PARAMETERS N)))
                        (GO LP))))))
    (MAPC (MKLIST PARAMETERS) (FUNCTION (LAMBDA (X) (\BREAKSAY FILE X " = " (LIST (EVALV X))))))))

(\BREAKTRACE
  (LAMBDA (FLAGS SKIP FILE)
    (AND BRKTYPE (NULL LASTPOS) (GETD BRKFN) (NOT (\USERFRAMEP BRKFN)) (PRINT BRKFN FILE T))
    (LET ((TWIN (COND (LASTPOS (\LASTTWIN)) (T (\BROKENTWIN)))))
      (\PRINTTWINS TWIN (\TOPTWIN TWIN) FLAGS FILE
                   (FUNCTION (LAMBDA (NAME)
                               (AND (EQ NAME '\BREAKLOOP) (PRINT '**BREAK** FILE))
                               (AND (NEQ NAME '**TOP**)
                                    (OR (NOT (\SHOWNFRAMEP NAME)) (AND SKIP (APPLY* SKIP NAME))))))))))

(\EDITBREAK
  (LAMBDA (EDIT)
    (* Shows or edits the form that was being evaluated, within the definition that holds it.)
    (PROG ((TWIN (\LASTTWIN)) FORM FN DEF)
      LP  (OR TWIN (\QUERY (COND (EDIT 'EDIT) (T 'IN?))))
          (SETQ FN (\TWINNAME TWIN))
          (SETQ FORM (OR FORM
                         (AND BRKTYPE \BREAKTAIL (OR (LISTP (CADR \BREAKTAIL)) (CAR \BREAKTAIL)))
                         (CADAR (\BLIPSAT (\CLINK TWIN)))))
          (COND ((NOT (AND (LITATOM FN) (EXPRP FN) (\CHAINTO FORM (SETQ DEF (GETD FN)))))
                 (SETQ TWIN (\CLINK TWIN))
                 (GO LP))
                (EDIT (PRIN1 (CONCAT "in " FN "...") T)
                      (TERPRI T)
                      (PRINT FORM T T)
                      (EDITL (\CHAINTO FORM DEF) NIL FN)
                      (MARKASCHANGED FN 'FNS)
                      (AND BRKTYPE (LISTP BRKEXP) (SETQ BRKEXP FORM))
                      (SETQ \EVALUATED NIL)
                      (PRINT FN T T))
                (T (PRIN1 (CONCAT FN ":  ") T) (PRINT FORM T T))))))

(\CHAINTO
  (LAMBDA (FORM X)
    (* The editor's chain from X down to the very list FORM.)
    (COND ((NLISTP X) NIL)
          ((EQ X FORM) (LIST X))
          (T (PROG ((REST X) CHAIN)
               LP  (COND ((NLISTP REST) (RETURN NIL))
                         ((SETQ CHAIN (\CHAINTO FORM (CAR REST))) (RETURN (NCONC1 CHAIN X))))
                   (SETQ REST (CDR REST))
                   (GO LP))))))

(\REVERT
  (LAMBDA NIL
    (* Calls the function at LASTPOS again with its arguments as they now are, and breaks on entry.)
    (LET* ((TWIN (\LASTTWIN)) (FN (\TWINNAME TWIN)) (DEF (AND (MEMB (ARGTYPE FN) '(0 1)) (GETD FN))))
      (OR DEF (\QUERY 'REVERT))
      (PRINT FN T T)
      (OR (GETPROP FN 'BROKEN) (SETQ DEF (\BROKENDEF FN DEF DEF T NIL)))
      (\ENVAPPLY 'REVERT '\APPLYAS (LIST FN DEF (STKARGS LASTPOS)) (\ALINK TWIN) (\CLINK TWIN)))))

(\APPLYAS
  (LAMBDA (NAME DEF ARGS)
    (\PROGV NAME (CADR DEF) ARGS (CDDR DEF))))
)
