(* The EVAL: loop, loading files, and the few functions that go beyond the report.)

(GLOBALVARS HERALDSTRING \CARLEVEL \FLTFMT \GCMESSAGE \SPREADONLY ARGLIMIT \TERMSETTINGS)

(SETQ \WELCOME
      (\STORETEXT "This is Standard Lisp, as its report defines it. Write in capitals.

  (PLUS 1 2)                     arithmetic has names: TIMES, DIFFERENCE
  (FLUID '(L))                   declares a variable
  (SETQ L '(A B C))              sets it; CAR, CDR and CONS
  (DE SQ (X) (TIMES X X))        defines a function
  (MAPCAR '(1 2 3) 'SQ)          applies it to each
  (LOAD %"foo.sl%")                reads a file

  ? CONS             what a function does
  (APROPOS 'VECT)    the names that contain a word

Up recalls, ^R searches and Tab completes. ^D stops a program.
^] is the debugger. exit leaves."))

(DEFINEQ

(#STANDARD-LISP
  (LAMBDA NIL
    (* Select the terminal, and read, evaluate and print for ever.)
    (SETQ \INPUT (SETQ \OUTPUT T))
    (\SL.BANNER)
    (EVALQT)))

(\SL.BANNER
  (LAMBDA NIL
    (PRIN1 (CONCAT HERALDSTRING ".  Write in capitals.  (QUIT) leaves; ^] is the debugger.") T)
    (TERPRI T)))

(\SL.ONEINPUT
  (LAMBDA NIL
    (FRESHLINE)
    (PRIN1 "EVAL:")
    (TERPRI)
    (\SL.ERRORSET '(\SL.READEVALPRINT) 'BOTH)
    (TERPRI)))

(\SL.READEVALPRINT
  (LAMBDA NIL
    (* The end of a selected file is no form.)
    (LET ((FORM (\SL.READSELECTED)))
      (OR (EQ FORM #$EOF$) (AND (EQ \INPUT T) (\DIALECT.HELPED FORM)) (PRINT (EVAL FORM))))))

(\SL.EVALPRINT
  (LAMBDA (FORM)
    (SETQ FORM (EVAL FORM))
    (FRESHLINE T)
    (PRINT FORM T)))

(\SL.OBEYCOMMANDLINE
  (LAMBDA NIL
    (\COMMANDLINE '\SL.LOAD '\SL.READFORM '\SL.EVALPRINT)))

(\SL.READFORM
  (LAMBDA (TEXT)
    (AND (EQ (\SKIPSEPRS TEXT) 41) (\SL.BADTEXT TEXT "This ) closes no list"))
    (\DIALECT.READ TEXT NIL)))

(#LOAD
  (LAMBDA (FILE)
    (* Evaluate the forms of a file, or its RLISP statements if its name ends in .RED. The value is FILE.)
    (\SL.LOAD FILE)
    FILE))

(\SL.LOAD
  (LAMBDA (FILE)
    (* The file is the selected one meanwhile, and it may close itself.)
    (\WITHINPUT FILE (FUNCTION (LAMBDA (NAME IGNORED)
                                 (PROG ((\FILEINHAND NAME)
                                        (RLISP (STRPOS ".RED." (U-CASE (CONCAT NAME ".")))) NEXT)
                                   NEXT (COND ((NOT (\SL.ACCESS NAME)))
                                              (RLISP (OR (\RLISP.OBEY NAME NIL) (GO NEXT)))
                                              ((SETQ NEXT (\SL.READ NAME)) (EVAL (CAR NEXT)) (GO NEXT)))))))))

(#SYSOUT
  (LAMBDA (FILE)
    (* Save the whole Lisp in a file. The value is the file's name; when the file is started, a list of it.)
    (SETQ FILE (SYSOUT (COND ((STRINGP FILE) FILE) (T (\SL.ID FILE '#SYSOUT)))))
    (COND ((LISTP FILE) (LIST (MKSTRING (CAR FILE))))
          (T (MKSTRING FILE)))))

(#RECLAIM
  (LAMBDA NIL
    (* Collect garbage. The value is the number of free words.)
    (RECLAIM)
    (\FREEWORDS)))

(#TIME
  (LAMBDA NIL
    (* The milliseconds spent computing.)
    (CLOCK 2)))

(#GCTIME
  (LAMBDA NIL
    (* The milliseconds spent collecting garbage.)
    (CLOCK 3)))

(#QUIT
  (LAMBDA NIL
    (* Leave Lisp.)
    (LOGOUT)))

(\SL.SETUP
  (LAMBDA NIL
    (* The end of the loadup: give the built-in FEXPRs their type, and the system's variables their
       declarations. The terminal is to get the form feed of EJECT, and no list is to be cut short.)
    (MAPC '#(AND COND DE DF DM FUNCTION GO LIST MAX MIN OR PLUS PROG PROGN QUOTE SETQ TIMES TRACE UNTRACE)
          (FUNCTION (LAMBDA (NAME) (\SL.INSTALL NAME '#FEXPR (GETD NAME)))))
    (MAPC '#(APROPOS DISASSEMBLE GCTIME HELPSYS LEFTSHIFT LOGAND LOGAND2 LOGNOT LOGOR LOGOR2 LOGXOR
             LOGXOR2 LSH ORDERP PRETTYPRINT RIGHTSHIFT TRACE UNTRACE)
          (FUNCTION (LAMBDA (NAME) (PUTPROP NAME '\EXTRA T))))
    (MAPC '(NIL T) (FUNCTION (LAMBDA (ID) (\PUTPROP ID '\SCOPE '#GLOBAL) (\SETKIND ID ATOM.WATCHED T))))
    (\SL.DECLARE '#(*COMP EMSG* $EOF$ $EOL$ *GC *RAISE) '#GLOBAL)
    (* The name of $EOL$ is the character that ends a line, so it prints and compresses as one.)
    (SETQ #$EOL$ (\NEWATOM (CHARACTER 31)))
    (SETQ #$EOF$ (\NEWATOM "$EOF$"))
    (LET ((CONTROLS (\TERM 'CONTROLS)))
      (RPLACA CONTROLS (LOGOR (CAR CONTROLS) 4000Q)))
    (SETQ \CARLEVEL 16383)
    (SETQ \FLTFMT (SETQ ARGLIMIT NIL))
    (SETQ \GCMESSAGE (SETQ \SPREADONLY T))))
)
STOP
