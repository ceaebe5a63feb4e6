(* A break: a top level in the middle of a computation. BRKEXP is what would have been evaluated without it.
   Commands come from BRKCOMS, and then from the terminal.)

(GLOBALVARS BREAKMACROS BREAKCOMSLST BREAKRESETFORMS BRKFILE READBUF HELPDEPTH HELPTIME \RETRY \BATCH
 BROKENFNS BREAKDELIMITER \FAILEDREADS)
(SPECVARS \BREAKLINE \TYPEDBREAK BRKEXP BRKFN BRKCOMS BRKTYPE BRKWHEN LASTPOS !VALUE \BREAKDEPTH \INBREAK
          \EVALUATED \BREAKTAIL \MOVED \CULPRIT \BREAKSTATE \THISBREAK HELPFLAG HELPCLOCK LISPXHISTORY
          LISPXHIST \ERRORFLAG \MESSAGEDEPTH)
(NLAML BREAK1)
(\FRAMEFNS \BREAKLOOP)

(SETQ BREAKMACROS (SETQ BREAKRESETFORMS (SETQ \CULPRIT NIL)))
(SETQ BREAKCOMSLST '(GO OK EVAL RETURN ^ !EVAL !OK !GO UB @ ?= BT BTV BTV+ BTV* BTV! BTVPP ARGS = -> EDIT IN?
                     REVERT VALUE ?))
(SETQ BREAKDELIMITER (MKSTRING (CHARACTER CH.EOL)))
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
  (LAMBDA (BRKEXP BRKFN \BREAKTAIL \CULPRIT)
    (* A break after an error or an interrupt. \BREAKTAIL is the place in the program, if it is known.
       \CULPRIT is the list of what was wrong, if the function BRKFN was entered and failed.)
    (LET ((BRKCOMS NIL) (BRKTYPE 'ERRORX))
      (CLEARBUF T T)
      (SETQ READBUF NIL)
      (\BREAKLOOP))))

(\BREAKLOOP
  (LAMBDA NIL
    (PROG ((\INBREAK T) (\BREAKDEPTH (ADD1 \BREAKDEPTH)) (\THISBREAK (LIST BRKFN)) (\MESSAGEDEPTH 0)
           !VALUE \EVALUATED LASTPOS \MOVED \BREAKSTATE \BREAKLINE \TYPEDBREAK RESULT)
          (\ENTERBREAKSTATE)
          (COND ((EQ (CAR BRKCOMS) 'TRACE)
                 (SETQ BRKCOMS (CDR BRKCOMS))
                 (\BREAKSAY BRKFILE BRKFN ":"))
                (T (\SAYBROKEN)))
      LP  (COND ((NULL (SETQ RESULT (ERSETQ (\BREAKCOMMAND))))
                 (\INPUTFAILED)
                 (SETQ BRKCOMS (SETQ READBUF NIL))
                 (CLEARBUF T T)
                 (\ENTERBREAKSTATE)
                 (\SAYBROKEN))
                ((CAR RESULT)
                 (\LEAVEBREAKSTATE)
                 (RETURN (COND ((EQ (CAR RESULT) '^) (ERROR!)) (T (CAAR RESULT))))))
          (GO LP))))

(\ENTERBREAKSTATE
  (LAMBDA NIL
    (* Each of BREAKRESETFORMS changes a setting for the break, and gives the one that the program had.)
    (OR \BREAKSTATE
        (SETQ \BREAKSTATE
              (MAPCAR BREAKRESETFORMS (FUNCTION (LAMBDA (FORM) (CONS (CAR FORM) (EVAL FORM)))))))))

(\LEAVEBREAKSTATE
  (LAMBDA NIL
    (MAPC (REVERSE \BREAKSTATE) (FUNCTION (LAMBDA (SETTING) (APPLY* (CAR SETTING) (CDR SETTING)))))
    (SETQ \BREAKSTATE NIL)))

(\SAYBROKEN
  (LAMBDA NIL
    (AND \BATCH (NULL BRKCOMS) (ERROR BRKFN "cannot be broken without a terminal" T))
    (\BREAKSAY T (APPEND (MKLIST BRKFN) '(broken)) "")))

(\BREAKSAY
  (LAMBDA (FILE X TEXT VALUE)
    (* A line, indented by the depth of the break. VALUE is NIL or a list of one thing more.)
    (AND (EQ (CHCON1 BREAKDELIMITER) CH.EOL) (FRESHLINE FILE))
    (SPACES (ITIMES 3 (IREMAINDER (SUB1 \BREAKDEPTH) 15)) FILE)
    (PRIN2 X FILE T)
    (PRIN1 TEXT FILE)
    (COND (VALUE (SHOWPRIN2 (CAR VALUE) FILE T) (PRIN1 BREAKDELIMITER FILE)) (T (TERPRI FILE)))))

(\BREAKCOMMAND
  (LAMBDA NIL
    (* Obeys one command. The value is NIL to stay, the list of a value to leave with, or ^. \BREAKLINE is the
       rest of a typed line, for BREAKREAD.)
    (PROG ((TYPED (NULL BRKCOMS)) WORD MACRO ORIGINAL)
      (COND (TYPED (PROMPTCHAR ': T LISPXHISTORY)
                   (SETQ WORD (LISPXREAD T T))
                   (SETQ \TYPEDBREAK T)
                   (SETQ \BREAKLINE (AND (NLISTP WORD) (\LISPXLINE T T)))
                   (OR (ASSOC WORD BREAKMACROS) (SETQ WORD (\RESPELLCOMMAND WORD BREAKCOMSLST))))
            (T (SETQ WORD (\NEXTCOMMAND))))
      (AND (LITATOM WORD) (SETQ \FAILEDREADS 0))
      (COND ((AND (EQ (CAR (LISTP WORD)) 'ORIGINAL) (MEMB (CADR WORD) BREAKCOMSLST))
             (SETQ ORIGINAL T)
             (SETQ BRKCOMS (APPEND (AND (CDDR WORD) (\ORIGINALCOMMANDS (CDDR WORD))) BRKCOMS))
             (SETQ WORD (CADR WORD))))
      (AND (\MENTIONS '(LASTPOS) (LIST WORD \BREAKLINE)) (\LASTTWIN))
      (COND ((AND (NOT ORIGINAL) (SETQ MACRO (ASSOC WORD BREAKMACROS)))
             (SETQ BRKCOMS (APPEND (CDR MACRO) BRKCOMS)))
            ((\BREAKWORDP WORD)
             (LET ((LINE (\OPERANDSOF (U-CASE WORD) TYPED))
                   (LISPXHIST (COND ((AND TYPED (NOT (MEMB WORD '(OK GO ^))))
                                     (HISTORYSAVE LISPXHISTORY ': NIL WORD \BREAKLINE))
                                    (T LISPXHIST))))
               (RETURN (\OBEYBREAK (U-CASE WORD) LINE \TYPEDBREAK))))
            (TYPED (\LISPX (CONS WORD \BREAKLINE) ':))
            (T (\USEREVAL 'EVAL (LIST WORD))))
      (RETURN NIL))))

(\ORIGINALCOMMANDS
  (LAMBDA (COMMANDS)
    (for X in COMMANDS collect (COND ((MEMB X BREAKCOMSLST) (LIST 'ORIGINAL X)) (T X)))))

(\BREAKWORDP
  (LAMBDA (WORD)
    (* EVAL with something after it is the function, and VALUE is the program's variable if it has one.)
    (AND (LITATOM WORD) (MEMB (U-CASE WORD) BREAKCOMSLST)
         (NOT (AND (EQ WORD 'EVAL) \BREAKLINE (NULL BRKCOMS)))
         (NOT (AND (EQ (U-CASE WORD) 'VALUE) (BOUNDP WORD))))))

(\OPERANDSOF
  (LAMBDA (WORD TYPED)
    (COND (TYPED \BREAKLINE)
          ((MEMB WORD '(?= @)) (MKLIST (\NEXTCOMMAND)))
          ((MEMB WORD '(BT BTV BTV+ BTV* BTV! BTVPP))
           (LET ((FNS (\NEXTCOMMAND)))
             (COND ((FNTYP FNS) (LIST FNS)) (T (MKLIST FNS)))))
          ((MEMB WORD '(RETURN = -> REVERT)) (LIST (\NEXTCOMMAND))))))

(BREAKREAD
  (LAMBDA (TYPE)
    (* For a command on BREAKMACROS: its next operand, or with TYPE = LINE the list of them. They come from
       the typed line, or else from the break's commands.)
    (COND ((NOT \TYPEDBREAK) (COND ((EQ TYPE 'LINE) (MKLIST (\NEXTCOMMAND))) (T (\NEXTCOMMAND))))
          ((EQ TYPE 'LINE) (PROG1 \BREAKLINE (SETQ \BREAKLINE NIL)))
          (T (pop \BREAKLINE)))))

(\NEXTCOMMAND
  (LAMBDA NIL
    (PROG1 (CAR BRKCOMS) (SETQ BRKCOMS (CDR BRKCOMS)))))

(\OBEYBREAK
  (LAMBDA (WORD LINE TYPED)
    (LET ((FILE (OR TYPED BRKFILE)))
      (SELECTQ WORD
        ((GO OK !GO !OK)
         (OR \EVALUATED (\EVALBREAK (MEMB WORD '(!GO !OK))))
         (COND ((MEMB WORD '(GO !GO)) (\BREAKSAY FILE BRKFN " = " \EVALUATED))
               ((EQ FILE T) (PRINT BRKFN T T)))
         \EVALUATED)
        ((EVAL !EVAL)
         (\EVALBREAK (EQ WORD '!EVAL))
         (COND (TYPED (\BREAKSAY FILE BRKFN " evaluated")
                      (LISPXPRIN1 (CONCAT BRKFN " evaluated" (CHARACTER CH.EOL)) T T T)))
         NIL)
        (VALUE (SHOWPRINT (CAR (OR \EVALUATED (ERROR "not evaluated yet." "" T))) FILE T) NIL)
        (RETURN (SETQ LINE (LIST (\EVALTYPEIN (OR LINE '(NIL)))))
                (\BREAKSAY FILE BRKFN " = " LINE)
                LINE)
        (^ '^)
        (= (COND ((AND BRKEXP (LITATOM BRKEXP)) (LIST (PRINT (SAVESET BRKEXP (\EVALTYPEIN LINE)) T T)))
                 (T (PRINT '? T) NIL)))
        (-> (COND ((\REPLACECULPRIT LINE) (\EVALBREAK))
                  (T (PRINT '? T) NIL)))
        (PROGN (\INSPECTBREAK WORD LINE FILE) NIL)))))

(\EVALBREAK
  (LAMBDA (UNBROKEN)
    (* With UNBROKEN, the function does not break again meanwhile.)
    (\LEAVEBREAKSTATE)
    (SETQ !VALUE (COND ((AND UNBROKEN (LITATOM BRKFN) (GETPROP BRKFN 'BROKEN))
                        (LET ((DEF (GETD BRKFN)))
                          (RESETLST (RESETSAVE NIL (LIST 'PUTD BRKFN DEF))
                                    (MOVD (GETPROP BRKFN 'BROKEN) BRKFN)
                                    (\USEREVAL 'PROGN (LIST BRKEXP)))))
                       (T (\USEREVAL 'PROGN (LIST BRKEXP)))))
    (\ENTERBREAKSTATE)
    (SETQ \EVALUATED (LIST !VALUE))))

(\REPLACECULPRIT
  (LAMBDA (LINE)
    (* The command ->: puts LINE in the place of the unbound atom or the undefined function, if there is one.)
    (COND ((OR (NULL LINE) (NULL BRKTYPE)) NIL)
          ((LISTP BRKEXP)
           (AND (EQ (CAR BRKEXP) BRKFN) (NOT \CULPRIT)
                (/RPLNODE BRKEXP (CAR LINE) (APPEND (CDR LINE) (CDR BRKEXP)))))
          ((AND \BREAKTAIL (EQ (CADR \BREAKTAIL) BRKEXP))
           (/RPLACA (CDR \BREAKTAIL) (SETQ BRKEXP (CAR LINE)))))))

(BREAKCHECK
  (LAMBDA (ERRORPOS ERXN)
    (* True if this error is to break: if HELPFLAG says so, or the computation is deep or has taken long.
       There is no room for a break when the stack or storage is full.)
    (COND ((OR (NULL HELPFLAG) (MEMB ERXN '(ER.STACK ER.FULL))) NIL)
          ((EQ ERXN ER.BREAK) T)
          ((NULL \ERRORFLAG) NIL)
          ((OR (EQ HELPFLAG 'BREAK!) \RETRY) T)
          ((IGEQ (\ERRORDEPTH ERXN) HELPDEPTH) T)
          (T (AND HELPTIME HELPCLOCK (IGREATERP (IDIFFERENCE (CLOCK 2) HELPCLOCK) HELPTIME))))))

(\ERRORDEPTH
  (LAMBDA (ERXN)
    (* Since the last ERRORSET, one for each call that has begun and one more for each that has been entered;
       and two for LISPX. The stack knows of the user's functions, and the interpreter of the rest.)
    (PROG ((REST (\FRAMES 60)) (DEPTH 0) (BLIPS (\BLIPS (IMIN 60 (\BLIPCOUNT 'ERRORSET)))) NEWER FN)
      FRAME (COND ((AND REST (NEQ (SETQ FN (CAAR REST)) 'ERRORSET))
                   (COND ((MEMB FN '(LISPX \LISPX)) (SETQ NEWER T))
                         ((OR (EQ FN 'LAMBDA) (\USERFRAMEP FN)) (SETQ DEPTH (ADD1 DEPTH))))
                   (SETQ REST (CDR REST))
                   (GO FRAME)))
            (AND NEWER (SETQ DEPTH (IPLUS DEPTH 2)))
            (AND (EQ ERXN ER.UNDEFINED) (SETQ BLIPS (CDR BLIPS)))
            (SETQ NEWER (AND (EQ ERXN ER.UNDEFINED) (CAR (\BLIPS 1))))
      BLIP  (OR BLIPS (RETURN DEPTH))
            (SETQ FN (CAR (LISTP (WORKPLACE.FORM (CAR BLIPS)))))
            (COND ((AND (LITATOM FN) (GETD FN) (NOT (MEMB FN '(SAVESET RETURN))) (NOT (\SPECIALFORMP FN)))
                   (SETQ DEPTH
                         (IPLUS DEPTH (COND ((OR (\USERFRAMEP FN)
                                                 (EQ (CAR NEWER) (WORKPLACE.FORM (CAR BLIPS)))) 1) (T 2))))))
            (SETQ NEWER (CAR BLIPS))
            (SETQ BLIPS (CDR BLIPS))
            (GO BLIP))))

(\ERRORBREAK
  (LAMBDA (ERROR FORM)
    (* Prints the message and breaks. The break's value is that of the form that failed.)
    (PROG ((BLIP (CAR (\BLIPS 1))) (FN (\RUNNINGFUNCTION)) (CULPRIT (CADR ERROR)))
      (SELECTQ (CAR ERROR)
        (ER.BREAK (FRESHLINE T) (RETURN (\BREAK NIL (OR FN 'BREAK) BLIP)))
        ((ER.UNBOUND ER.UNDEFINED ER.UNDEFINEDFN)
         (FRESHLINE T)
         (LISPXPRIN1 (COND ((EQ (CAR ERROR) ER.UNBOUND) "u.b.a.") (T "u.d.f.")) T)
         (COND ((AND FN (NEQ (CAR ERROR) ER.UNDEFINEDFN))
                (LISPXPRIN1 (CONCAT " " CULPRIT " {in " FN "} in ") T)
                (RESETFORM (PRINTLEVEL 2 20) (LISPXPRIN2 (COND ((LISTP FORM) FORM) (T (CAR BLIP))) T T))))
         (LISPXTERPRI T)
         (\NOTESHOWN ERROR)
         (RETURN (\BREAK FORM CULPRIT BLIP)))
        (\PRINTERROR ERROR))
      (COND ((EQ (CAR ERROR) ER.ERROR)
             (RETURN (\BREAK (LIST 'ERROR (KWOTE (CAR CULPRIT)) (KWOTE (CDR CULPRIT))) 'ERROR BLIP
                             (LIST CULPRIT))))
            ((AND FN (CCODEP FN) (EQ (\BLIPCOUNT FN) 0))
             (RETFROM FN (\BREAK (LIST 'APPLY (KWOTE FN) (LIST 'STKARGS (KWOTE FN))) FN BLIP)))
            ((LISTP (CADR BLIP))
             (\BLIPRETURN (CDR BLIP) (\BREAK (CADR BLIP) (\ERRORFUNCTION) BLIP (LIST CULPRIT)) T))
            (T (RETURN (\BREAK (LIST 'ERRORX (KWOTE ERROR)) 'ERRORX)))))))
)
