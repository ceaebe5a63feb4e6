(* A break: a top level in the middle of a computation. BRKEXP is what would have been evaluated without it.
   Commands come from BRKCOMS, and then from the terminal.)

(GLOBALVARS BREAKMACROS BRKFILE READBUF HELPDEPTH HELPTIME \RETRY \BATCH BROKENFNS)
(SPECVARS BRKEXP BRKFN BRKCOMS BRKTYPE BRKWHEN LASTPOS !VALUE \BREAKDEPTH \INBREAK \EVALUATED \BREAKTAIL
          HELPFLAG HELPCLOCK LISPXHISTORY LISPXHIST \ERRORFLAG)
(NLAML BREAK1)
(\FRAMEFNS \BREAKLOOP)

(SETQ BREAKMACROS NIL)
(SETQ BRKFILE T)
(SETQ \BREAKDEPTH 0)
(SETQ HELPFLAG T)
(SETQ HELPDEPTH 7)
(SETQ HELPTIME 1000)

(DEFINEQ

(BREAK1
  (NLAMBDA (BRKEXP BRKWHEN BRKFN BRKCOMS BRKTYPE)
    (* Evaluates BRKEXP; but first, if BRKWHEN is true, breaks under the name BRKFN.)
    (COND ((OR \INBREAK (NOT (EVAL BRKWHEN))) (EVAL BRKEXP))
          (T (\BREAKLOOP)))))

(\BREAK
  (LAMBDA (BRKEXP BRKFN \BREAKTAIL)
    (* A break after an error or an interrupt. \BREAKTAIL is the place in the program, if it is known.)
    (LET ((BRKCOMS NIL) (BRKTYPE 'ERRORX))
      (CLEARBUF T T)
      (SETQ READBUF NIL)
      (\BREAKLOOP))))

(\BREAKLOOP
  (LAMBDA NIL
    (PROG ((\INBREAK T) (\BREAKDEPTH (ADD1 \BREAKDEPTH)) !VALUE \EVALUATED LASTPOS RESULT)
          (COND ((EQ (CAR BRKCOMS) 'TRACE)
                 (SETQ BRKCOMS (CDR BRKCOMS))
                 (\BREAKSAY BRKFILE BRKFN ":"))
                (T (\SAYBROKEN)))
      LP  (COND ((NULL (SETQ RESULT (ERSETQ (\BREAKCOMMAND))))
                 (SETQ BRKCOMS (SETQ READBUF NIL))
                 (CLEARBUF T T)
                 (\SAYBROKEN))
                ((EQ (CAR RESULT) '^) (ERROR!))
                ((CAR RESULT) (RETURN (CAAR RESULT))))
          (GO LP))))

(\SAYBROKEN
  (LAMBDA NIL
    (AND \BATCH (NULL BRKCOMS) (ERROR BRKFN "cannot be broken without a terminal" T))
    (\BREAKSAY T (APPEND (MKLIST BRKFN) '(broken)) "")))

(\BREAKSAY
  (LAMBDA (FILE X TEXT VALUE)
    (* A line, indented by the depth of the break. VALUE is NIL or a list of one thing more.)
    (FRESHLINE FILE)
    (SPACES (ITIMES 3 (IREMAINDER (SUB1 \BREAKDEPTH) 15)) FILE)
    (PRIN2 X FILE T)
    (PRIN1 TEXT FILE)
    (COND (VALUE (PRINT (CAR VALUE) FILE T)) (T (TERPRI FILE)))))

(\BREAKCOMMAND
  (LAMBDA NIL
    (* Obeys one command. The value is NIL to stay, the list of a value to leave with, or ^.)
    (PROG ((TYPED (NULL BRKCOMS)) WORD LINE MACRO)
          (COND (TYPED (PROMPTCHAR ': T LISPXHISTORY)
                       (SETQ WORD (LISPXREAD T T))
                       (SETQ LINE (AND (NLISTP WORD) (\LISPXLINE T T))))
                (T (SETQ WORD (\NEXTCOMMAND))
                   (AND (MEMB WORD '(?= @ BT BTV BTV* BTV! RETURN = -> REVERT))
                        (SETQ LINE (COND ((MEMB WORD '(?= @)) (MKLIST (\NEXTCOMMAND))) (T (LIST (\NEXTCOMMAND))))))))
          (COND ((AND (LITATOM WORD) (\BREAKWORDP (U-CASE WORD)) (NOT (AND (EQ WORD 'EVAL) LINE)))
                 (AND TYPED (HISTORYSAVE LISPXHISTORY ': NIL WORD LINE))
                 (RETURN (\OBEYBREAK (U-CASE WORD) LINE (COND (TYPED T) (T BRKFILE)))))
                ((SETQ MACRO (ASSOC WORD BREAKMACROS)) (SETQ BRKCOMS (APPEND (CDR MACRO) BRKCOMS)))
                (TYPED (\LISPX (CONS WORD LINE) ':))
                (T (\USEREVAL 'EVAL (LIST WORD))))
          (RETURN NIL))))

(\NEXTCOMMAND
  (LAMBDA NIL
    (PROG1 (CAR BRKCOMS) (SETQ BRKCOMS (CDR BRKCOMS)))))

(\BREAKWORDP
  (LAMBDA (WORD)
    (MEMB WORD '(GO OK EVAL RETURN ^ !EVAL !OK !GO UB @ ?= BT BTV BTV* BTV! ARGS = -> EDIT IN? REVERT ?))))

(\OBEYBREAK
  (LAMBDA (WORD LINE FILE)
    (SELECTQ WORD
      ((GO OK !GO !OK)
       (OR \EVALUATED (\EVALBREAK (MEMB WORD '(!GO !OK))))
       (COND ((MEMB WORD '(GO !GO)) (\BREAKSAY FILE BRKFN " = " (LIST !VALUE)))
             ((EQ FILE T) (PRINT BRKFN T T)))
       (LIST !VALUE))
      ((EVAL !EVAL)
       (\EVALBREAK (EQ WORD '!EVAL))
       (AND (NULL BRKCOMS) (\BREAKSAY FILE BRKFN " evaluated"))
       NIL)
      (RETURN (SETQ LINE (LIST (\EVALTYPEIN (OR LINE '(NIL)))))
              (\BREAKSAY FILE BRKFN " = " LINE)
              LINE)
      (^ '^)
      (= (OR (AND BRKEXP (LITATOM BRKEXP)) (\QUERY WORD))
         (LIST (PRINT (SAVESET BRKEXP (\EVALTYPEIN LINE)) T T)))
      (-> (\REPLACECULPRIT LINE)
          (\EVALBREAK)
          (LIST !VALUE))
      (PROGN (\INSPECTBREAK WORD LINE FILE) NIL))))

(\EVALBREAK
  (LAMBDA (UNBROKEN)
    (* With UNBROKEN, the function does not break again meanwhile.)
    (SETQ !VALUE (COND ((AND UNBROKEN (LITATOM BRKFN) (GETPROP BRKFN 'BROKEN))
                        (LET ((DEF (GETD BRKFN)))
                          (RESETLST (RESETSAVE NIL (LIST 'PUTD BRKFN DEF))
                                    (MOVD (GETPROP BRKFN 'BROKEN) BRKFN)
                                    (\USEREVAL 'PROGN (LIST BRKEXP)))))
                       (T (\USEREVAL 'PROGN (LIST BRKEXP)))))
    (SETQ \EVALUATED T)))

(\REPLACECULPRIT
  (LAMBDA (LINE)
    (* The command ->: puts LINE in the place of the unbound atom or the undefined function.)
    (COND ((OR (NULL LINE) (NULL BRKTYPE)) (\QUERY '->))
          ((AND (LISTP BRKEXP) (EQ (CAR BRKEXP) BRKFN))
           (/RPLNODE BRKEXP (CAR LINE) (APPEND (CDR LINE) (CDR BRKEXP))))
          ((AND \BREAKTAIL (EQ (CADR \BREAKTAIL) BRKEXP))
           (/RPLACA (CDR \BREAKTAIL) (SETQ BRKEXP (CAR LINE))))
          (T (\QUERY '->)))))

(BREAKCHECK
  (LAMBDA (ERRORPOS ERXN)
    (* True if this error is to break: if HELPFLAG says so, or the computation is deep or has taken long.
       There is no room for a break when the stack or storage is full.)
    (COND ((OR (NULL HELPFLAG) (MEMB ERXN '(2 31))) NIL)
          ((EQ ERXN 18) T)
          ((NULL \ERRORFLAG) NIL)
          ((OR (EQ HELPFLAG 'BREAK!) \RETRY) T)
          ((IGEQ (\ERRORDEPTH) HELPDEPTH) T)
          (T (AND HELPTIME HELPCLOCK (IGREATERP (IDIFFERENCE (CLOCK 2) HELPCLOCK) HELPTIME))))))

(\ERRORDEPTH
  (LAMBDA NIL
    (* The calls under way since the last ERRORSET, and what Interlisp-10's own frames add to them. The interpreter
       knows of those whose arguments it is evaluating, and the stack of those that are compiled.)
    (PROG ((REST (\FRAMES 60)) (FRAMES 0) (OWN 3))
      LP  (COND ((OR (NULL REST) (EQ (CAAR REST) 'ERRORSET))
                 (RETURN (IPLUS OWN (IMAX FRAMES (LENGTH (SUBSET (\BLIPS (IMIN 60 (\BLIPCOUNT 'ERRORSET)))
                                                                 (FUNCTION \PENDINGCALLP)))))))
                ((EQ (CAAR REST) 'LISPX) (SETQ OWN 4))
                ((\USERFRAMEP (CAAR REST)) (SETQ FRAMES (ADD1 FRAMES))))
          (SETQ REST (CDR REST))
          (GO LP))))

(\PENDINGCALLP
  (LAMBDA (BLIP)
    (LET ((FN (CAR (LISTP (CADR BLIP)))))
      (AND (LITATOM FN) (GETD FN) (NEQ FN 'SAVESET) (NOT (AND (SUBRP FN) (OR (EQ FN 'RETURN) (EQ (ARGTYPE FN) 3))))))))

(\ERRORBREAK
  (LAMBDA (ERROR FORM)
    (* Prints the message and breaks. The break's value is that of the form that failed.)
    (PROG ((BLIP (CAR (\BLIPS 1))) (FN (\RUNNINGFUNCTION)) (CULPRIT (CADR ERROR)))
          (SELECTQ (CAR ERROR)
            (18 (FRESHLINE T) (RETURN (\BREAK NIL (OR FN 'BREAK) BLIP)))
            ((44 45 46)
             (FRESHLINE T)
             (LISPXPRIN1 (COND ((EQ (CAR ERROR) 44) "u.b.a.") (T "u.d.f.")) T)
             (COND (FN (LISPXPRIN1 (CONCAT " " CULPRIT " {in " FN "} in ") T)
                       (RESETFORM (PRINTLEVEL 2 8) (LISPXPRIN2 (COND ((LISTP FORM) FORM) (T (CAR BLIP))) T T))))
             (LISPXTERPRI T)
             (RETURN (\BREAK FORM CULPRIT BLIP)))
            (\PRINTERROR ERROR))
          (COND ((EQ (CAR ERROR) 17)
                 (RETURN (\BREAK (LIST 'ERROR (KWOTE (CAR CULPRIT)) (KWOTE (CDR CULPRIT))) 'ERROR BLIP)))
                ((LISTP (CADR BLIP))
                 (\BLIPRETURN (CDR BLIP) (\BREAK (CADR BLIP) (\ERRORFUNCTION) BLIP) T))
                (T (RETURN (\BREAK (LIST 'ERRORX (KWOTE ERROR)) 'ERRORX)))))))
)
