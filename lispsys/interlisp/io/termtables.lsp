(* Terminal tables. One is an array of two: the atom \TERMTABLE and a property list of settings. The line
   readers look at the current table's list, which is \TERMSETTINGS.)

(GLOBALVARS \TERMSETTINGS \TERMTABLE \ORIGSETTINGS \LINEBUF \SAVEDLINE \SAVEDKEYS \STUFFED)

(SETQ TTYLINELENGTH 72)
(SETQ DISPLAYTERMFLG NIL)

(DEFINEQ

(TERMTABLEP
  (LAMBDA (TTBL)
    (* TTBL if it is a terminal table.)
    (AND (ARRAYP TTBL) (EQ (ARRAYSIZE TTBL) 2) (EQ (ELT TTBL 1) '\TERMTABLE) TTBL)))

(GETTERMTABLE
  (LAMBDA (TTBL)
    (* TTBL, which must be a terminal table, or for NIL the current one.)
    (COND ((OR (NULL TTBL) (EQ TTBL T)) \TERMTABLE)
          ((TERMTABLEP TTBL))
          (T (GETTERMTABLE (\ERROR ER.TERMTABLE TTBL))))))

(\SETTINGS
  (LAMBDA (TTBL)
    (COND ((EQ TTBL 'ORIG) \ORIGSETTINGS) (T (ELT (GETTERMTABLE TTBL) 2)))))

(\NEWTERMTABLE
  (LAMBDA (SETTINGS)
    (LET ((TTBL (ARRAY 2)))
      (SETA TTBL 1 '\TERMTABLE)
      (SETA TTBL 2 SETTINGS)
      TTBL)))

(SETTERMTABLE
  (LAMBDA (TTBL)
    (* Make TTBL the current terminal table, and give the previous one.)
    (PROG1 \TERMTABLE
           (SETQ \TERMSETTINGS (\SETTINGS (SETQ \TERMTABLE (GETTERMTABLE TTBL))))
           (\TTYMODES (\TERM 'ECHOMODE)))))

(COPYTERMTABLE
  (LAMBDA (TTBL)
    (* A copy of TTBL, which may be ORIG.)
    (\NEWTERMTABLE (APPEND (\SETTINGS TTBL)))))

(RESETTERMTABLE
  (LAMBDA (TTBL FROM)
    (* Copy FROM, which may be ORIG, into TTBL.)
    (SETA (SETQ TTBL (GETTERMTABLE TTBL)) 2 (APPEND (\SETTINGS FROM)))
    (SETTERMTABLE)
    TTBL))

(\SETSETTING
  (LAMBDA (TTBL SETTING VALUE)
    (LET ((SETTINGS (\SETTINGS (GETTERMTABLE TTBL))))
      (PROG1 (LISTGET SETTINGS SETTING)
             (LISTPUT SETTINGS SETTING VALUE)
             (AND (EQ SETTINGS \TERMSETTINGS) (SETTERMTABLE))))))

(\TERMCLASS
  (LAMBDA (CLASS)
    (* The usual name of a terminal syntax class, or NIL if CLASS is none.)
    (SELECTQ CLASS
      ((CHARDELETE DELETECHAR) 'CHARDELETE)
      ((LINEDELETE DELETELINE) 'LINEDELETE)
      ((CTRLV CNTRLV) 'CTRLV)
      ((RETYPE EOL NONE) CLASS)
      NIL)))

(\CLASSSETTING
  (LAMBDA (CLASS)
    (* The setting LINEDELETE is a message, so that class goes by its other name.)
    (COND ((EQ CLASS 'LINEDELETE) 'DELETELINE) (T CLASS))))

(\GETTERMSYNTAX
  (LAMBDA (CH TTBL)
    (LET ((SETTINGS (\SETTINGS TTBL)) (CLASS (\TERMCLASS CH)) CODES)
      (COND (CLASS (RPTQ 128 (AND (EQ CLASS (\GETTERMSYNTAX (SUB1 RPTN) TTBL))
                                  (SETQ CODES (CONS (SUB1 RPTN) CODES))))
                   CODES)
            (T (SETQ CH (\SYNTAXCODE CH))
               (OR (CAR (SOME '(CHARDELETE LINEDELETE RETYPE CTRLV EOL)
                              (FUNCTION (LAMBDA (NAME) (EQ CH (LISTGET SETTINGS (\CLASSSETTING NAME)))))))
                   'NONE))))))

(\SETTERMSYNTAX
  (LAMBDA (CODE CLASS TTBL)
    (* A class has one character at most. The value is the code that had it before.)
    (LET ((OLD (\GETTERMSYNTAX CODE TTBL))
          (NEW (OR (\TERMCLASS CLASS)
                   (COND ((OR (MEMB CLASS '(NIL T ORIG)) (TERMTABLEP CLASS)) (\GETTERMSYNTAX CODE CLASS))
                         (T (\GETTERMSYNTAX CLASS TTBL))))))
      (OR (EQ OLD 'NONE) (EQ OLD NEW) (\SETSETTING TTBL (\CLASSSETTING OLD) NIL))
      (COND ((EQ NEW 'NONE) OLD)
            (T (\SETSETTING TTBL (\CLASSSETTING NEW) CODE))))))

(ECHOCONTROL
  (LAMBDA (CHAR MODE TTBL)
    (* How a control character prints: IGNORE, INDICATE (or UPARROW), REAL or SIMULATE. MODE replaces that.
       A letter stands for its control character.)
    (LET* ((CODE (\SYNTAXCODE CHAR))
           (WORDS (LISTGET (\SETTINGS TTBL) 'CONTROLS))
           (INDEX (COND ((OR (ILESSP CODE 32) (AND (IGREATERP CODE 63) (ILESSP CODE 127))) (LOGAND CODE 31))
                        (T (\ERROR ER.ARG CHAR))))
           (SHIFT (IDIFFERENCE 34 (ITIMES 2 (IREMAINDER INDEX 18))))
           (WORD (COND ((ILESSP INDEX 18) (CAR WORDS)) (T (CDR WORDS))))
           (OLD (LOGAND 3 (LRSH WORD SHIFT))))
      (COND (MODE (SETQ WORD (LOGXOR WORD (LLSH (LOGXOR OLD (SELECTQ MODE
                                                               (IGNORE 0)
                                                               ((INDICATE UPARROW) 1)
                                                               (REAL 2)
                                                               (SIMULATE 3)
                                                               (\ERROR ER.ARG MODE)))
                                                SHIFT)))
                  (\SETSETTING TTBL 'CONTROLS (COND ((ILESSP INDEX 18) (CONS WORD (CDR WORDS)))
                                                    (T (CONS (CAR WORDS) WORD))))))
      (SELECTQ OLD (0 'IGNORE) (1 'INDICATE) (2 'REAL) 'SIMULATE))))

(GETDELETECONTROL
  (LAMBDA (TYPE TTBL)
    (* What DELETECONTROL would replace.)
    (SELECTQ TYPE
      ((ECHO NOECHO) (COND ((LISTGET (\SETTINGS TTBL) 'ECHO) 'ECHO) (T 'NOECHO)))
      ((LINEDELETE 1STCHDEL NTHCHDEL POSTCHDEL EMPTYCHDEL) (CONCAT (LISTGET (\SETTINGS TTBL) TYPE)))
      (DELETELINE (GETDELETECONTROL 'LINEDELETE TTBL))
      (\ERROR ER.ARG TYPE))))

(DELETECONTROL
  (LAMBDA (TYPE MESSAGE TTBL)
    (* What a printing terminal shows for a deletion. MESSAGE, of four characters at most, replaces it.
       ECHO and NOECHO say whether the deleted character is shown.)
    (PROG1 (GETDELETECONTROL TYPE TTBL)
           (COND ((MEMB TYPE '(ECHO NOECHO)) (\SETSETTING TTBL 'ECHO (EQ TYPE 'ECHO)))
                 ((NULL MESSAGE))
                 ((IGREATERP (NCHARS MESSAGE) 4) (ERROR "ILLEGAL MESSAGE LENGTH - DELETECONTROL" MESSAGE))
                 (T
                  (\SETSETTING TTBL (COND ((EQ TYPE 'DELETELINE) 'LINEDELETE) (T TYPE)) (CONCAT MESSAGE)))))))

(CONTROL
  (LAMBDA (MODE TTBL)
    (* With T, input is not held back until the end of the line. The value is the previous setting.)
    (\SETSETTING TTBL 'CONTROL (AND MODE T))))

(ECHOMODE
  (LAMBDA (FLG TTBL)
    (* Turn echoing on or off. The value is the previous setting.)
    (\SETSETTING TTBL 'ECHOMODE (AND FLG T))))

(RAISE
  (LAMBDA (FLG TTBL)
    (* With FLG true, typed letters are read as upper case. The value is the previous setting.)
    (\SETSETTING TTBL 'RAISE (COND ((EQ FLG 0) 0) (FLG T)))))

(GETCONTROL
  (LAMBDA (TTBL)
    (* The setting of CONTROL.)
    (LISTGET (\SETTINGS TTBL) 'CONTROL)))

(GETECHOMODE
  (LAMBDA (TTBL)
    (* The setting of ECHOMODE.)
    (LISTGET (\SETTINGS TTBL) 'ECHOMODE)))

(GETRAISE
  (LAMBDA (TTBL)
    (* The setting of RAISE.)
    (LISTGET (\SETTINGS TTBL) 'RAISE)))

(LINBUF
  (LAMBDA (FLG)
    (* The rest of the line that CLEARBUF last saved. With NIL, forget it.)
    (COND (FLG \SAVEDLINE) (T (SETQ \SAVEDLINE NIL)))))

(SYSBUF
  (LAMBDA (FLG)
    (* The keys typed ahead that CLEARBUF last saved. With NIL, forget them.)
    (COND (FLG \SAVEDKEYS) (T (SETQ \SAVEDKEYS NIL)))))

(BKLINBUF
  (LAMBDA (STR)
    (* Make STR the line that is being read from the terminal.)
    (AND STR (SETQ \LINEBUF (CONCAT STR)))
    STR))

(BKSYSBUF
  (LAMBDA (X FLG RDTBL)
    (* Act as if X had been typed: as PRIN2 prints it, if FLG is true.)
    (AND X (MAPC (CHCON X FLG RDTBL)
                 (FUNCTION (LAMBDA (CODE)
                             (SETQ \STUFFED (ADD1 \STUFFED))
                             (\JSYS JS.STI JFN.PRIIN (COND ((EQ CODE CH.EOL) CH.CR) (T CODE)))))))
    X))

(WAITFORINPUT
  (LAMBDA (FILE)
    (* Wait until there is input. If FILE is a number, wait for the terminal that many milliseconds at most.)
    (COND ((NUMBERP FILE)
           (PROG NIL
             LP  (COND ((READP T) (RETURN T))
                       ((NOT (GREATERP FILE 0)) (RETURN NIL)))
                 (DISMISS (IMIN FILE 100))
                 (SETQ FILE (IDIFFERENCE FILE 100))
                 (GO LP)))
          (T (PEEKC FILE) (OR FILE (INPUT))))))

(DOBE
  (LAMBDA NIL
    (* Wait until the terminal has printed everything.)
    (\JSYS JS.DOBE JFN.PRIOU)
    NIL))

(SETLINELENGTH
  (LAMBDA (N)
    (* Makes N, or else the terminal's width, the length of its lines. The value is the length before.)
    (LINELENGTH (SETQ TTYLINELENGTH (OR N (JSYS.AC3 (\JSYS JS.MTOPR JFN.PRIOU MO.RLW)))))))

(PRINTBELLS
  (LAMBDA NIL
    (* Ring the terminal's bell.)
    (\BOUT T CH.BELL)
    NIL))
)

(SETQ \ORIGSETTINGS (APPEND \TERMSETTINGS))
(SETQ \TERMTABLE (\NEWTERMTABLE \TERMSETTINGS))

(* ORIG shows the control characters that the table in use hides.)
(LET ((TTBL (\NEWTERMTABLE \ORIGSETTINGS)))
  (MAPC '(1 2 3 4 5 6 11 12 17) (FUNCTION (LAMBDA (CODE) (ECHOCONTROL CODE 'INDICATE TTBL))))
  (MAPC '(21 23 31) (FUNCTION (LAMBDA (CODE) (ECHOCONTROL CODE 'REAL TTBL)))))
