(* The programmer's assistant: each input is an event on a history list.

   The fields of both are named in library/shapes.lsp. A command such as REDO does not evaluate anything: it
   puts expressions on READBUF, to be read as if typed, with HISTSTR0 where a line ends. What they do is
   recorded in the *GROUP* of the command's event.)

(GLOBALVARS READBUF REREADFLG HISTSTR0 \GROUP \RETRY LISPXMACROS LISPXHISTORYMACROS LISPXUSERFN LISPXREADFN
            PROMPT#FLG HISTORYCOMS LISPXPRINTFLG EDITHISTORY ARCHIVELST ARCHIVEFN IT \LINEBUF \NOVALUE \FATAL
            RESETFORMS PROMPTCHARFORMS HISTORYSAVEFORMS REDOCNT ARCHIVEFLG LISPXCOMS LISPXSTATS \TERMINAL
            \FAILEDREADS)
(SPECVARS LISPXHISTORY LISPXHIST LISPXLINE LISPXVALUE LISPXID HELPCLOCK HELPFLAG \INBREAK)
(\FRAMEFNS USEREXEC LISPX \LISPX)

(SETQ LISPXHISTORY (LIST NIL 0 30 100))
(SETQ EDITHISTORY (LIST NIL 0 30 100))
(SETQ ARCHIVELST (LIST NIL 0 NIL 10000))
(SETQ HISTSTR0 "<c.r.>")
(SETQ \NOVALUE (CHARACTER CH.BELL))
(SETQ LISPXPRINTFLG (SETQ ARCHIVEFLG T))
(MAPC '(PROMPTCHARFORMS HISTORYSAVEFORMS REDOCNT READBUF REREADFLG \GROUP \RETRY LISPXMACROS
        LISPXHISTORYMACROS LISPXUSERFN PROMPT#FLG ARCHIVEFN IT LISPXHIST HELPCLOCK \INBREAK)
      '(LAMBDA (X) (SET X NIL)))
(SETQ RESETFORMS (UNION '((SETQ READBUF NIL)) RESETFORMS))

(* On READBUF, this stands for the rounds of a REDO that are still to come. Its MARK is HISTSTR0.)
(\FIELDS REPETITION (MARK DONE TIMES TEST INPUT))

(DEFINEQ

(\NEXTLINE
  (LAMBDA NIL
    (* Passes the ends of lines on READBUF, and has a repetition give its next round.)
    (PROG (MARK)
      LP  (SETQ MARK (CAR READBUF))
          (COND ((EQ MARK HISTSTR0) (SETQ READBUF (CDR READBUF)))
                ((NEQ (REPETITION.MARK (LISTP MARK)) HISTSTR0) (RETURN READBUF))
                ((\ANOTHERROUNDP MARK)
                 (\STORE (REPETITION.DONE MARK) (ADD1 REDOCNT))
                 (SETQ READBUF (APPEND (REPETITION.INPUT MARK) (CONS HISTSTR0 READBUF))))
                (T (SETQ READBUF (CDR READBUF))
                   (PRINTOUT T REDOCNT " repetitions." T)))
          (GO LP))))

(\ANOTHERROUNDP
  (LAMBDA (REPETITION)
    (* READBUF is empty meanwhile, so that an error in the test ends the repetition.)
    (LET ((WAITING READBUF))
      (SETQ REDOCNT (REPETITION.DONE REPETITION))
      (SETQ READBUF NIL)
      (PROG1 (AND (NOT (EQP REDOCNT (REPETITION.TIMES REPETITION)))
                  (\USEREVAL 'EVAL (LIST (REPETITION.TEST REPETITION))))
             (SETQ READBUF WAITING)))))

(PROMPTCHAR
  (LAMBDA (ID FLG HIST)
    (* Prints the prompt ID, unless the next input is to be reread or, without FLG, has been typed already.
       The forms on PROMPTCHARFORMS come first, and may change ID and PROMPTSTR, the event's number.)
    (AND (NOT (\NEXTLINE))
         (OR FLG (NOT (READP T)))
         (LET ((NUMBER (AND PROMPT#FLG HIST
                            (ADD1 (IREMAINDER (HISTORY.NUMBER HIST) (HISTORY.MODULUS HIST))))))
           (AND \TERMINAL (\HINTS ID))
           (MAPC (COND (PROMPTCHARFORMS (\RUNHOOKS PROMPTCHARFORMS '(HISTORY PROMPTSTR ID)
                                                   (LIST HIST NUMBER ID)
                                                   '(PROGN (FRESHLINE T) (LIST PROMPTSTR ID))))
                       (T (FRESHLINE T) (LIST NUMBER ID)))
                 (FUNCTION (LAMBDA (X) (AND X (PRIN1 X T)))))))))

(\RUNHOOKS
  (LAMBDA (FORMS VARIABLES VALUES RESULT)
    (* Evaluates each of the user's FORMS under ERRORSET, and then RESULT, with VARIABLES bound.)
    (\PROGV '\RUNHOOKS VARIABLES VALUES
            (NCONC1 (for FORM in FORMS collect (LIST 'ERSETQ FORM)) RESULT))))

(LISPXREAD
  (LAMBDA (FILE RDTBL)
    (* The next expression on READBUF, or else from the file.)
    (COND ((SETQ REREADFLG (\NEXTLINE)) (PROG1 (CAR READBUF) (SETQ READBUF (CDR READBUF))))
          (T (SETQ \GROUP (SETQ \RETRY NIL))
             (APPLY* (\LINKED LISPXREADFN) (OR FILE T) (OR RDTBL T))))))

(\LISPXLINE
  (LAMBDA (RDTBL LISPXFLG)
    (* The rest of the line from which LISPXREAD last read.)
    (PROG (LINE)
          (OR REREADFLG (RETURN (READLINE RDTBL NIL LISPXFLG)))
      LP  (AND (OR (NULL READBUF) (EQ (CAR READBUF) HISTSTR0)) (RETURN (DREVERSE LINE)))
          (SETQ LINE (CONS (CAR READBUF) LINE))
          (SETQ READBUF (CDR READBUF))
          (GO LP))))

(LISPXREADP
  (LAMBDA (FLG)
    (* True if there is input on this line or, with FLG, on any.)
    (COND (READBUF (OR FLG (NEQ (CAR READBUF) HISTSTR0)))
          (T (READP T FLG)))))

(LISPXUNREAD
  (LAMBDA (LST)
    (* Has the expressions of LST read before anything else.)
    (SETQ READBUF (COND (READBUF (APPEND LST (CONS HISTSTR0 READBUF))) (T LST)))))

(\EVENTPROP
  (LAMBDA (EVENT PROP)
    (LISTGET (EVENT.PROPERTIES EVENT) PROP)))

(\SETEVENTPROP
  (LAMBDA (EVENT PROP VALUE)
    (COND ((EVENT.PROPERTIES EVENT) (LISTPUT (EVENT.PROPERTIES EVENT) PROP VALUE))
          (T (\STORE (EVENT.PROPERTIES EVENT) (LIST PROP VALUE))))
    VALUE))

(HISTORYSAVE
  (LAMBDA (HISTORY ID INPUT1 INPUT2 INPUT3 PROPS)
    (* Records and gives a new event, whose input is INPUT3 after those of INPUT1 and INPUT2 that are given.)
    (LET ((EVENT (LIST (COND (INPUT1 (CONS INPUT1 (CONS INPUT2 INPUT3))) (INPUT2 (CONS INPUT2 INPUT3))
                             (T INPUT3))
                       ID \NOVALUE)))
      (NCONC EVENT (APPEND PROPS))
      (COND ((AND REREADFLG \GROUP)
             (\SETEVENTPROP \GROUP '*GROUP* (NCONC1 (\EVENTPROP \GROUP '*GROUP*) EVENT)))
            (HISTORY (\ADDEVENT HISTORY EVENT)
                     (AND HISTORYSAVEFORMS (\RUNHOOKS HISTORYSAVEFORMS '(HISTORY ID
                                                                         EVENT) (LIST HISTORY ID EVENT)))))
      EVENT)))

(\ADDEVENT
  (LAMBDA (HISTORY EVENT)
    (\STORE (HISTORY.EVENTS HISTORY) (CONS EVENT (HISTORY.EVENTS HISTORY)))
    (\STORE (HISTORY.NUMBER HISTORY) (ADD1 (IREMAINDER (HISTORY.NUMBER HISTORY) (HISTORY.MODULUS HISTORY))))
    (LET ((LAST (AND (HISTORY.SIZE HISTORY) (NTH (HISTORY.EVENTS HISTORY) (HISTORY.SIZE HISTORY)))))
      (COND ((CDR LAST)
             (SETQ EVENT (CADR LAST))
             (RPLACD LAST NIL)
             (AND (OR (\EVENTPROP EVENT '*ARCHIVE*)
                      (AND ARCHIVEFN (APPLY* 'ARCHIVEFN (EVENT.INPUT EVENT) EVENT)))
                  (PROGN (* What UNDO needs would keep old data alive for good.)
                         (AND (EQ (\EVENTPROP EVENT '*ARCHIVE*) 'USED) (\FORGET (LIST EVENT)))
                         (\ADDEVENT ARCHIVELST EVENT))))))))

(CHANGESLICE
  (LAMBDA (N HISTORY)
    (* Has the history, or both of them, keep N events.)
    (COND (HISTORY (OR (IGREATERP N 0) (\ERROR ER.ARG N))
                   (AND (NTH (HISTORY.EVENTS HISTORY) N) (/RPLACD (NTH (HISTORY.EVENTS HISTORY) N) NIL))
                   (/RPLNODE (CDDR HISTORY) N
                             (LIST (IMAX (HISTORY.MODULUS HISTORY)
                                         (ITIMES 100 (IQUOTIENT (IPLUS N 99) 100))))))
          (T (CHANGESLICE N LISPXHISTORY) (CHANGESLICE N EDITHISTORY)))
    N))

(LISPX
  (LAMBDA (LISPXX LISPXID LISPXXMACROS LISPXXUSERFN)
    (* Carries out the input that begins with LISPXX, prints its value and gives it. After a LAMBDA expression
       it reads the list of arguments.)
    (\LISPX (CONS LISPXX (COND ((NLISTP LISPXX) (\LISPXLINE T T))
                               ((AND (MEMB (CAR LISPXX) '(LAMBDA NLAMBDA))
                                     (COND (REREADFLG (LISPXREADP)) (T (\LINELEFTP))))
                                (LIST (LISPXREAD T T)))))
            (OR LISPXID '_) LISPXXMACROS LISPXXUSERFN)))

(\LISPX
  (LAMBDA (INPUT ID MACROS USERFN ORIGINAL)
    (* With ORIGINAL, the user's commands are passed over.)
    (PROG ((WORDS (COND ((AND (LISTP (CAR INPUT)) (NULL (CDR INPUT))) (CAR INPUT)) (T INPUT)))
           (\INBREAK T) (HELPCLOCK (CLOCK 2)) LISPXHIST LISPXLINE LISPXVALUE MACRO)
      (COND ((NEQ WORDS INPUT))
            ((AND (EQ (CAR WORDS) 'ORIGINAL) (CDR WORDS)) (RETURN (\LISPX (CDR WORDS) ID MACROS USERFN T)))
            (T (RPLACA WORDS (\RESPELLCOMMAND (CAR WORDS) HISTORYCOMS))))
      (add LISPXSTATS 1)
      (SETQ \FAILEDREADS 0)
      (COND ((\SHADOWSCOMMAND INPUT))
            ((AND (NOT ORIGINAL) (SETQ MACRO (CDR (ASSOC (CAR WORDS) (OR MACROS LISPXMACROS))))))
            ((AND LISPXHISTORY (\HISTORYCOMMAND LISPXHISTORY WORDS ID ORIGINAL)) (RETURN NIL)))
      (OR (\UNRECORDEDP MACRO) (SETQ LISPXHIST (HISTORYSAVE LISPXHISTORY ID NIL NIL INPUT)))
      (COND (MACRO (SETQ LISPXLINE (CDR WORDS))
                   (AND (EQ (SETQ LISPXVALUE (\USEREVAL 'PROGN MACRO)) \NOVALUE) (RETURN NIL)))
            ((AND (OR USERFN LISPXUSERFN)
                  (\USEREVAL (OR USERFN 'LISPXUSERFN) (LIST (CAR INPUT) (CDR INPUT)))))
            ((AND (NEQ ID '*) (\EDITCOMMANDP INPUT))
             (LET ((NAME (\EDITNAME '(NIL))))
               (\USEREVAL '\EDITTYPED (LIST NAME INPUT))))
            (T (SETQ LISPXVALUE (\EVALTYPEIN INPUT))))
      (SETQ IT (\SETVALUE LISPXVALUE))
      (AND (LITATOM (CAR WORDS)) (OR (CDR INPUT) (NEQ WORDS INPUT)) (GETD (CAR WORDS))
           (ADDSPELL (CAR WORDS) 2))
      (RETURN (SHOWPRINT LISPXVALUE T T)))))

(\UNRECORDEDP
  (LAMBDA (FORMS)
    (* True if the FORMS of a command's definition begin with NIL, which keeps it out of the history.)
    (AND (NULL (CAR FORMS)) (CDR FORMS))))

(\SHADOWSCOMMAND
  (LAMBDA (INPUT)
    (* True if the input is a call of a function, or a variable, that happens to have the name of a command.)
    (COND ((LISTP (CAR INPUT)) (GETD (CAAR INPUT)))
          ((NULL (CDR INPUT)) (BOUNDP (CAR INPUT)))
          (T (AND (GETD (CAR INPUT)) (NULL (CDDR INPUT)) (LISTP (CADR INPUT)))))))

(\RESPELLCOMMAND
  (LAMBDA (WORD COMMANDS)
    (* The command that a word of no other meaning was meant for, or else the word.)
    (OR (AND (LITATOM WORD) (IGREATERP (NCHARS WORD) 2) (NOT (MEMB (U-CASE WORD) COMMANDS))
             (NOT (OR (BOUNDP WORD) (GETD WORD) (GETPROPLIST WORD) (NEQ WORD (U-CASE WORD))
                      (ASSOC WORD LISPXMACROS) (ASSOC WORD LISPXHISTORYMACROS)))
             (\SPELLINGP) (NEQ (GETATOMVAL 'NOSPELLFLG) T)
             (LET ((COMMAND (CHOOZ WORD 70 COMMANDS)))
               (COND ((AND COMMAND (LITATOM COMMAND)) (PRIN1 "=" T) (PRINT COMMAND T T)))))
        WORD)))

(\SETVALUE
  (LAMBDA (VALUE)
    (LISPXSTOREVALUE LISPXHIST VALUE)
    VALUE))

(\USEREVAL
  (LAMBDA (FN ARGS)
    (* Broken functions break only under this: not when the system itself calls them.)
    (LET ((\INBREAK NIL))
      (\MACROS.MAYCHANGE)
      (APPLY FN ARGS))))

(\EVALTYPEIN
  (LAMBDA (INPUT)
    (LET ((FN (CAR INPUT)) (ARGS (CADR INPUT)))
      (COND ((NULL (CDR INPUT)) (\USEREVAL '\EVALTYPED (LIST (LISPX/ FN))))
            ((OR (CDDR INPUT) (AND ARGS (NLISTP ARGS))) (\USEREVAL '\EVALTYPED (LIST (LISPX/ INPUT))))
            ((MEMB FN '(SETQ SETQQ)) (\USEREVAL '\EVALTYPED (LIST (LISPX/ (CONS FN ARGS)))))
            (T (\USEREVAL (SELECTQ FN (SET 'SAVESET) ((PUT PUTPROP) '\SAVEPUT) (\SLASHED FN)) ARGS))))))

(LISPXEVAL
  (LAMBDA (LISPXFORM LISPXID)
    (* The value of the form, which is recorded and made undoable as if it had been typed.)
    (LET ((LISPXHIST (HISTORYSAVE LISPXHISTORY (OR LISPXID '_) NIL LISPXFORM)))
      (\SETVALUE (\EVALTYPEIN (LIST LISPXFORM))))))

(\ASSISTEDINPUT
  (LAMBDA (ID MACROS USERFN)
    (COND ((NOT (ERSETQ (PROGN (PROMPTCHAR (OR ID '_) T LISPXHISTORY)
                               (LISPX (LISPXREAD T T) ID MACROS USERFN))))
           (\INPUTFAILED)
           (* The inputs that a command has left go on after an error. A repetition does not, nor anything
              after ^E.)
           (AND (OR (EQ (CAR (ERRORN)) ER.USERBREAK) (ASSOC HISTSTR0 READBUF)) (SETQ READBUF NIL))
           (ERROR!)))))

(USEREXEC
  (LAMBDA (LISPXID LISPXXMACROS LISPXXUSERFN)
    (* A top level of its own, which OK leaves.)
    (PROG ((MACROS (CONS '(OK (RETFROM 'USEREXEC T)) (OR LISPXXMACROS LISPXMACROS))))
      LP  (OR (ERSETQ (\ASSISTEDINPUT LISPXID MACROS LISPXXUSERFN)) (CLEARBUF T T))
          (GO LP))))

(\LISPXPRINTING
  (LAMBDA (PRINTER X Y Z NODOFLG)
    (* Prints, and keeps the call with the event, so that ?? can show it. Dots stand for all after the first
       hundred.)
    (AND LISPXPRINTFLG LISPXHIST
         (LET ((CALLS (\EVENTPROP LISPXHIST '*LISPXPRINT*)))
           (OR (NTH CALLS 101)
               (\SETEVENTPROP LISPXHIST '*LISPXPRINT*
                              (NCONC1 CALLS
                                      (COND ((NTH CALLS 100) '(PRINT ... T)) (T (LIST PRINTER X Y Z))))))))
    (OR NODOFLG (APPLY* (\LINKED PRINTER) X Y Z))))

(\MESSAGE
  (LAMBDA (PRINTER X)
    (AND LISPXHIST (EQ PRINTER 'PRINT) (\SETEVENTPROP LISPXHIST '*ERROR* X))
    (\LISPXPRINTING PRINTER (OR (EQ PRINTER 'TERPRI) X) T T)))

(LISPXPRINT
  (LAMBDA (X Y Z NODOFLG)
    (* PRINT that is also kept with the event, for ?? to show. With NODOFLG it is only kept.)
    (\LISPXPRINTING 'PRINT X Y Z NODOFLG)))

(LISPXPRIN1
  (LAMBDA (X Y Z NODOFLG)
    (* PRIN1 that is also kept with the event, for ?? to show. With NODOFLG it is only kept.)
    (\LISPXPRINTING 'PRIN1 X Y Z NODOFLG)))

(LISPXPRIN2
  (LAMBDA (X Y Z NODOFLG)
    (* PRIN2 that is also kept with the event, for ?? to show. With NODOFLG it is only kept.)
    (\LISPXPRINTING 'PRIN2 X Y Z NODOFLG)))

(LISPXSPACES
  (LAMBDA (X Y Z NODOFLG)
    (* SPACES that is also kept with the event, for ?? to show. With NODOFLG it is only kept.)
    (\LISPXPRINTING 'SPACES X Y Z NODOFLG)))

(LISPXTERPRI
  (LAMBDA (X Y Z NODOFLG)
    (* TERPRI that is also kept with the event, for ?? to show. With NODOFLG it is only kept.)
    (\LISPXPRINTING 'TERPRI X Y Z NODOFLG)))

(LISPXTAB
  (LAMBDA (X Y Z NODOFLG)
    (* TAB that is also kept with the event, for ?? to show. With NODOFLG it is only kept.)
    (\LISPXPRINTING 'TAB X Y Z NODOFLG)))

(LISPXPRINTDEF
  (LAMBDA (EXPR FILE LEFT DEF TAIL NODOFLG)
    (* PRINTDEF on FILE that is also kept with the event, for ?? to show. With NODOFLG it is only kept.)
    (\LISPXPRINTING '\PRINTDEFTO EXPR FILE (LIST LEFT DEF TAIL) NODOFLG)))

(\PRINTDEFTO
  (LAMBDA (EXPR FILE HOW)
    (APPLY 'PRINTDEF `(,EXPR ,@HOW NIL ,FILE))))

(LISPXSTOREVALUE
  (LAMBDA (EVENT VALUE)
    (* Makes that the event's value.)
    (AND EVENT (\STORE (EVENT.VALUE EVENT) VALUE))))
)

(* (USERLISPXPRINT X FILE Z NODOFLG)  Copied to the name LISPXname, it prints with the function of that name
   and keeps the call with the event. It stays interpreted, so that its frame has the name it was called by.)
(PUTD 'USERLISPXPRINT
      '(LAMBDA (X FILE Z NODOFLG)
        (\LISPXPRINTING (SUBATOM (STKNTHNAME 0 (STKSCAN 'NODOFLG)) 6) X FILE Z NODOFLG)))
