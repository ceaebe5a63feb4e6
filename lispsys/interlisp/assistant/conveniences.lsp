(* Small commands of the top level, and typing ahead.)

(GLOBALVARS LISPXHISTORYMACROS LISPXMACROS HISTSTR0 \NOVALUE READBUF EDITCOMSA EDITCOMSL LASTWORD DWIMFLG
 \BATCH)
(SPECVARS LISPXLINE LISPXHISTORY \THISBREAK \MOVED LASTPOS)

(SETQ LISPXHISTORYMACROS (COPY '((PL (MAPC LISPXLINE 'PRINTPROPS)) (PB (\PRINTVALUESOF LISPXLINE)))))

(SETQ LISPXMACROS
      (COPY '((DIR (\LISTDIRECTORY LISPXLINE))
              (SHH NIL (EVAL (\TYPEDFORM LISPXLINE)))
              (REMEMBER (REMEMBER LISPXLINE))
              (REMEMBER: (EVAL (MARKASCHANGED (\TYPEDFORM LISPXLINE) 'EXPRESSIONS)))
              (CONTIN (SUBSYS T))
              (EXEC (\EXEC) \NOVALUE)
              (OK \NOVALUE)
              (; NIL \NOVALUE))))

(DEFINEQ

(\PRINTVALUESOF
  (LAMBDA (ATOMS)
    (for AT in ATOMS do (PRINTBINDINGS AT (AND \THISBREAK \MOVED LASTPOS)))))

(REMEMBER
  (LAMBDA (LINE)
    (* Has the file package keep what the events LINE did, as one expression for a P command, and returns
       that.)
    (MARKASCHANGED (MKPROGN (for EVENT in (\FINDEVENTS LISPXHISTORY LINE (\NEWESTEVENTP))
                               join (for PART in (OR (\EVENTPROP EVENT '*GROUP*) (LIST EVENT))
                                       collect (COPY (\TYPEDFORM (EVENT.INPUT PART))))))
                   'EXPRESSIONS)))

(\EDITCOMMANDP
  (LAMBDA (INPUT)
    (* True if INPUT can mean nothing but a command of the editor, for the name that was last used.)
    (LET ((WORD (\BINDING.NAME (CAR INPUT))))
      (AND DWIMFLG LASTWORD (NOT \BATCH)
           (COND ((SMALLP WORD) (OR (LISTP (CAR INPUT)) (MEMB (CADR INPUT) EDITCOMSA)))
                 ((LISTP (CAR INPUT)) (AND (MEMB WORD EDITCOMSL) (NOT (BOUNDP WORD))))
                 (T (AND (OR (MEMB WORD EDITCOMSA) (AND (CDR INPUT) (MEMB WORD EDITCOMSL)))
                         (NOT (BOUNDP WORD)))))
           (NOT (OR (\CLFUNCTIONP WORD) (\CLWORD WORD) (MEMB WORD '(OK STOP SAVE * ;))))
           (NOTANY (CDR (OR (LISTP (CAR INPUT)) INPUT))
                   (FUNCTION (LAMBDA (X) (AND (SMALLP WORD) (\INFIXSTARTP X)))))
           (OR (\EXPROF LASTWORD) (LISTP (GETTOPVAL LASTWORD)))))))

(\EDITTYPED
  (LAMBDA (NAME INPUT)
    (LISPXUNREAD INPUT)
    (COND ((NOT (ERRORSET (LIST '\EDITF (KWOTE NAME)) T)) (SETQ READBUF NIL) (ERROR!)))
    NIL))

(CLBUFS
  (LAMBDA (NOCLEARFLG NOTYPEFLG BUF)
    (* Takes away what has been typed ahead or is waiting to be reread, and returns it for BKBUFS; NIL if
       there is none. With NOCLEARFLG it takes what CLEARBUF last saved.)
    (COND ((NOT NOCLEARFLG) (LINBUF) (SYSBUF) (CLEARBUF T T)))
    (LET ((BUFS (LIST (OR BUF READBUF) (LINBUF T) (SYSBUF T))))
      (SETQ READBUF NIL)
      (AND (SOME BUFS (FUNCTION EVQ)) BUFS))))

(BKBUFS
  (LAMBDA (BUFS)
    (* Puts back the input that CLBUFS took away.)
    (AND (CAR BUFS) (LISPXUNREAD (CAR BUFS)))
    (BKLINBUF (CADR BUFS))
    (BKSYSBUF (CAR (LAST BUFS)))
    BUFS))

(PRINTBINDINGS
  (LAMBDA (AT POS)
    (* Prints each binding of the variable, from the newest to the top-level value.)
    (PROG ((TWIN (\STARTTWIN POS (\CAPTURE))))
      LP  (COND ((SETQ TWIN (\BINDINGTWIN AT NIL TWIN))
                 (\PRINTVALUEAT (\TWINNAME TWIN) (\BINDING 'ELT AT TWIN))
                 (SETQ TWIN (\ALINK TWIN))
                 (GO LP)))
          (\PRINTVALUEAT 'TOP (GETTOPVAL AT)))))

(\PRINTVALUEAT
  (LAMBDA (NAME VALUE)
    (PRIN1 (CONCAT "@ " NAME " : ") T)
    (RESETFORM (PRINTLEVEL 2 3) (PRINT VALUE T T))))

(\LISTDIRECTORY
  (LAMBDA (LINE)
    (DIRECTORY (CAR LINE) (CONS 'P (CDR LINE)))
    \NOVALUE))

(\TYPEAHEAD
  (LAMBDA NIL
    (* Collects lines, and has them read when GO is typed. STOP gives up, and Q takes back the last line. An
       escape may come before those words.)
    (PROG (LINES LINE)
      LP  (PROMPTCHAR '> T)
          (SETQ LINE (LIST (LISPXREAD T T)))
          (AND (NLISTP (CAR LINE)) (NCONC LINE (\LISPXLINE T T)))
          (SELECTQ (AND (LITATOM (CAR LINE)) (NULL (CDR LINE))
                        (SUBATOM (CAR LINE) (COND ((EQ (CHCON1 (CAR LINE)) CH.ALTMODE) 2) (T 1))))
            (GO (RETURN (MAPC LINES (FUNCTION LISPXUNREAD))))
            (STOP (RETURN NIL))
            (Q (AND LINES (PRIN1 "\\" T) (\PRINTWORDS (pop LINES))))
            (?? (MAPC (REVERSE LINES) (FUNCTION (LAMBDA (WORDS) (PRIN1 "     >" T) (\PRINTWORDS WORDS)))))
            (FIX (AND LINES (ERSETQ (EDITE LINES))))
            (SETQ LINES (CONS LINE LINES)))
          (GO LP))))
)

(* (RESETBUFS form ...) evaluates the forms, which may ask the user something, with the type-ahead put aside.)
(PUTPROP 'RESETBUFS 'MACRO
         '(FORMS (LIST (LIST 'LAMBDA '($$BUFS) (LIST 'PROG1 (MKPROGN FORMS) '(BKBUFS $$BUFS))) '(CLBUFS))))
