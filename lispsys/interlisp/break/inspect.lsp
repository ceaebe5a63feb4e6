(* The break commands that look at the stack. LASTPOS is the frame that they start from; it is found only when
   one of them needs it, so a traced call keeps no frames. Once @ has moved it, \MOVED is the rest of the
   backtrace from there.)

(GLOBALVARS BROKENFNS BREAKCOMSLST)
(SPECVARS BRKEXP BRKFN BRKTYPE LASTPOS \BREAKTAIL \EVALUATED \MOVED \CULPRIT)

(DEFINEQ

(\BREAKCALLS
  (LAMBDA NIL
    (* The backtrace, as \CALLSFROM has it, less the system's frames. After an error or BREAKIN it starts
       within the function.)
    (LET* ((WITHIN (OR BRKTYPE (LISTP BRKFN)))
           (TWIN (COND (WITHIN (\CLINK (\BINDINGTWIN 'BRKEXP NIL (\CAPTURE)))) (T (\BROKENTWIN)))))
      (MAPCONC (\CALLSFROM TWIN (\TOPTWIN TWIN) WITHIN)
               (FUNCTION (LAMBDA (CALL)
                           (COND ((EQ (CAR CALL) '\BREAKLOOP) (LIST (LIST '**BREAK** (CADR CALL) NIL)))
                                 ((OR (CDDR CALL) (\USERFRAMEP (CAR CALL))
                                      (MEMB (\TWINNAME (CADR CALL)) '(PROG LAMBDA NLAMBDA **TOP**)))
                                  (LIST CALL)))))))))

(\BROKENTWIN
  (LAMBDA NIL
    (* The frame of the function in which the break is.)
    (PROG ((TWIN (\CAPTURE)))
      BREAK (COND ((NOT (\BINDINGNUMBER 'BRKEXP TWIN)) (SETQ TWIN (\CLINK TWIN)) (GO BREAK)))
      USER (COND ((AND (\CLINK TWIN) (NEQ (\TWINNAME TWIN) 'LAMBDA) (NOT (\USERFRAMEP (\TWINNAME TWIN))))
                  (SETQ TWIN (\CLINK TWIN))
                  (GO USER)))
          (RETURN TWIN))))

(\LASTTWIN
  (LAMBDA NIL
    (OR (AND (STACKP LASTPOS) (NOT (RELSTKP LASTPOS))) (SETQ LASTPOS (\FRAMEPOINTER (\BROKENTWIN))))
    (\TWIN LASTPOS)))

(\INSPECTBREAK
  (LAMBDA (WORD LINE FILE)
    (SELECTQ WORD
      (UB (PRINT (APPLY* 'UNBREAK BRKFN) FILE T))
      (@ (\MOVELASTPOS LINE) (PRINT (COND (\MOVED (CAAR \MOVED)) (T BRKFN)) FILE T))
      (?= (\SHOWARGUMENTS LINE FILE))
      (ARGS (\LASTTWIN) (PRINT (COND ((\FRAMELESSP) (\PARAMETERSOF BRKFN)) (T (VARIABLES LASTPOS))) FILE T))
      ((BT BTV BTV+ BTV* BTV! BTVPP)
       (RESETVARS ((SYSPRETTYFLG (OR SYSPRETTYFLG (EQ WORD 'BTVPP))))
         (\PRINTCALLS (OR \MOVED (\BREAKCALLS)) (SELECTQ WORD (BT 0) ((BTV BTVPP) 1) (BTV+ 5) 3) FILE
                      (AND LINE `(LAMBDA (\NAME) (OR ,@(for FN in LINE collect (LIST FN '\NAME))))))))
      ((EDIT IN?) (\EDITBREAK (EQ WORD 'EDIT)))
      (REVERT (AND LINE (\MOVELASTPOS LINE)) (\REVERT))
      (PRINT BREAKCOMSLST FILE T))))

(\MOVELASTPOS
  (LAMBDA (LINE)
    (PROG ((ALL (\BREAKCALLS)) AT WORD START)
          (OR LINE (RETURN (SETQ \MOVED (SETQ LASTPOS NIL))))
          (SETQ AT (SETQ START (SOME ALL (FUNCTION CAR))))
      LP  (COND ((NULL LINE) (SETQ \MOVED AT) (RETURN (SETQ LASTPOS (\FRAMEPOINTER (CADAR AT))))))
          (SETQ WORD (CAR LINE))
          (SETQ AT (COND ((EQ WORD '@) (COND (\MOVED (NLEFT ALL (LENGTH \MOVED))) (T AT)))
                         ((EQ WORD '=)
                          (\CALLOFTWIN (\TWIN (EVAL (CAR (SETQ LINE (CDR LINE)))) (CADAR AT)) ALL))
                         ((SMALLP WORD) (\STEPCALLS WORD AT ALL))
                         ((EQ (CADR LINE) '/) (\NAMEDCALL WORD (CAR (SETQ LINE (CDDR LINE))) AT))
                         ((\NAMEDCALL WORD 1 (CDR AT)))
                         ((EQ AT START) (\NAMEDCALL WORD 1 AT))))
          (OR AT (ERROR WORD "not found" T))
          (SETQ LINE (CDR LINE))
          (GO LP))))

(\NAMEDCALL
  (LAMBDA (NAME COUNT CALLS)
    (SOME CALLS (FUNCTION (LAMBDA (CALL) (AND (EQ (CAR CALL) NAME) (ILESSP (SETQ COUNT (SUB1 COUNT)) 1)))))))

(\CALLOFTWIN
  (LAMBDA (TWIN CALLS)
    (* A frame that is not in the backtrace has one of its own.)
    (OR (SOME CALLS
              (FUNCTION (LAMBDA (CALL) (AND (NULL (CDDR CALL)) (EQ (\ENVOF (CADR CALL)) (\ENVOF TWIN))))))
        (\CALLSFROM TWIN (\TOPTWIN TWIN)))))

(\STEPCALLS
  (LAMBDA (N AT ALL)
    (* N names on from AT: toward the callers if N is negative.)
    (LET ((NAMED (SUBSET ALL (FUNCTION CAR))))
      (MEMB (CAR (NTH (MEMB (CAR AT) (COND ((MINUSP N) NAMED) (T (REVERSE NAMED)))) (ADD1 (ABS N)))) ALL))))

(\FRAMELESSP
  (LAMBDA NIL
    (* True if the commands are to look at a function that failed and has no frame.)
    (AND BRKTYPE \CULPRIT (NOT \MOVED) (EQ (CAR (LISTP BRKEXP)) BRKFN) (NOT (\USERFRAMEP BRKFN))
         (MEMB (ARGTYPE BRKFN) '(0 2)))))

(\SHOWARGUMENTS
  (LAMBDA (LINE FILE)
    (COND ((AND (NULL LINE) (NOT \MOVED) (NULL BRKTYPE) (LITATOM BRKFN) (GETPROP BRKFN 'BROKEN))
           (\SHOWPARAMETERS (ARGLIST BRKFN) FILE))
          ((AND (NULL LINE) (\FRAMELESSP)) (\SHOWFAILEDCALL FILE))
          (T (AND (OR (NULL LINE) (SOME LINE (FUNCTION SMALLP))) (\LASTTWIN))
             (MAPC (OR LINE (VARIABLES LASTPOS))
                   (FUNCTION (LAMBDA (X)
                               (COND ((NULL X))
                                     ((SMALLP X) (\SHOWVALUE (STKARGNAME X LASTPOS) (STKARG X LASTPOS) FILE))
                                     ((LITATOM X)
                                      (\SHOWVALUE X (EVALV X (AND (OR \MOVED (NULL LINE)) LASTPOS)) FILE))
                                     (T (\SHOWVALUE X (COND (\MOVED (STKEVAL LASTPOS X)) (T (EVAL X)))
                                                    FILE))))))))))

(\SHOWVALUE
  (LAMBDA (NAME VALUE FILE)
    (\BREAKSAY FILE NAME " = " (LIST VALUE))))

(\SHOWFAILEDCALL
  (LAMBDA (FILE)
    (* The values of the arguments are gone. Those that are harmless to evaluate are found again, and if just
       one other is left, it is what the error was about.)
    (LET* ((NAMES (\PARAMETERSOF BRKFN))
           (OTHERS (SUBSET (CDR BRKEXP) (FUNCTION (LAMBDA (FORM) (NOT (\HARMLESSP FORM))))))
           (BLAMED (AND (SUBRP BRKFN) (NULL (CDR OTHERS))
                        (NOT (MEMB (CAR \CULPRIT)
                                   (MAPCAR (LDIFFERENCE (CDR BRKEXP) OTHERS) (FUNCTION EVAL))))))
           (FORMS (CDR BRKEXP))
           (N 0))
      (MAPC (COND ((EQ (ARGTYPE BRKFN) 0) NAMES)
                  (T (MAPCAR FORMS (FUNCTION (LAMBDA NIL (PACK* "*ARG" (SETQ N (ADD1 N)) "*"))))))
            (FUNCTION (LAMBDA (NAME)
                        (COND ((\HARMLESSP (CAR FORMS)) (\SHOWVALUE NAME (EVAL (CAR FORMS)) FILE))
                              (BLAMED (\SHOWVALUE NAME (CAR \CULPRIT) FILE))
                              (T (\BREAKSAY FILE NAME " came from " FORMS)))
                        (SETQ FORMS (CDR FORMS))))))))

(\HARMLESSP
  (LAMBDA (FORM)
    (OR (NLISTP FORM)
        (EQ (CAR FORM) 'QUOTE)
        (AND (MEMB (CAR FORM) '(CAR CDR CAAR CADR CDAR CDDR CADDR GETPROP ADD1 SUB1 LENGTH))
             (EVERY (CDR FORM) (FUNCTION \HARMLESSP))))))

(\SHOWPARAMETERS
  (LAMBDA (PARAMETERS FILE)
    (COND ((EQ (ARGTYPE BRKFN) 2)
           (PROG ((N 0))
             LP  (COND ((ILESSP N (EVAL PARAMETERS))
                        (SETQ N (ADD1 N))
                        (\BREAKSAY FILE (PACK* "*ARG" N "*") " = " (LIST (APPLY* 'ARG PARAMETERS N)))
                        (GO LP))))))
    (MAPC (MKLIST PARAMETERS) (FUNCTION (LAMBDA (X) (\BREAKSAY FILE X " = " (LIST (EVALV X))))))))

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
                      (AND (LISTP BRKEXP) (OR BRKTYPE (EQ (CAR FORM) BRKFN)) (SETQ BRKEXP FORM))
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
