(* The structure editor: its entrances, its prompt, and undoing.

   L is the edit chain. Its CAR is the current expression, and each link is an
   element or a tail of the next. COMS holds the commands that are still to come
   on the line or in the list, and COM what to print if the present one fails. A
   command fails by calling ERROR!, which is also how ORR and LP branch.

   Every change goes through \EDITSMASH, which notes the old cons on UNDOLST1.
   When a command is done, those notes make one entry of UNDOLST, with the name of the
   command and the chain before it. NIL there is an undo block.)

(SPECVARS L COMS COM ATM LASTAIL UNFIND MARKLST UNDOLST UNDOLST1 EDITCHANGES \PRINTED \TYPED
          \LOCATING \ORIGINAL \SHARING \SEGMENT \UNDONE)
(GLOBALVARS \GROUP EDITRDTBL CLISPARRAY EDITHISTORY READBUF REREADFLG EDITCALLS EDITSTATS HISTORYCOMS
            \FAILEDREADS)

(\FIELDS UNDOENTRY (NAME PLACE . NOTES))
(\FIELDS UNDOENTRY (NIL (LASTAIL . CHAIN)))

(* What SAVE keeps, and the property LASTVALUE of EDIT.)
(\FIELDS EDITSTATE (CHAIN MARKS UNDOLST . UNFIND))

(* A command as \SPLITCOMMAND cuts it. After the TO of a MOVE come a command's name and a location.)
(\FIELDS CUTCOMMAND (BEFORE WORD . AFTER))
(\FIELDS CUTCOMMAND (NIL NIL HOW . WHERE))

(SETQ EDITCALLS (SETQ EDITSTATS 0))

(SETQ EDITLOADFNSFLG (LIST T))

(DEFINEQ

(EDITE
  (LAMBDA (EXPR COMS ATM TYPE IFCHANGEDFN)
    (* Edits the list EXPR, by the commands COMS or else from the terminal. If it
       is changed, however the editor is left, IFCHANGEDFN is called, or the file
       package is told that the ATM of that TYPE has changed.)
    (PROG ((CHANGES (LIST ATM NIL)))
          (OR (LISTP EXPR) (ERROR EXPR "not editable." T))
          (RETURN (RESETLST (RESETSAVE NIL (LIST '\EDITDONE CHANGES EXPR TYPE IFCHANGEDFN))
                            (CAR (LAST (EDITL (LIST EXPR) COMS ATM NIL CHANGES))))))))

(\EDITDONE
  (LAMBDA (CHANGES EXPR TYPE FN)
    (AND (CADR CHANGES) (EQ TYPE 'FNS) (NOT (GETLIS (CAR CHANGES) '(BROKEN ADVISED))) (FIXEDITDATE EXPR))
    (COND ((NULL (CADR CHANGES)))
          (FN (APPLY* FN (CAR CHANGES) EXPR TYPE (NULL RESETSTATE)))
          ((AND (CAR CHANGES) TYPE) (MARKASCHANGED (CAR CHANGES) TYPE)))))

(EDITL
  (LAMBDA (L COMS ATM MESS EDITCHANGES)
    (* Edits from the chain L, and gives the chain as it is at the end. A session that was saved for ATM, or
       the last one, goes on if it is of the same list.)
    (PROG ((SAVED (GETPROP ATM 'EDIT-SAVE)) LASTAIL UNFIND MARKLST UNDOLST UNDOLST1 \PRINTED)
      (OR (LISTP L) (ERROR L "not editable." T))
      (COND ((\SAMESESSION SAVED) (SETQ L (EDITSTATE.CHAIN SAVED)))
            ((\SAMESESSION (SETQ SAVED (GETPROP 'EDIT 'LASTVALUE))) (SETQ UNFIND (EDITSTATE.CHAIN SAVED)))
            (T (SETQ SAVED NIL)))
      (SETQ MARKLST (EDITSTATE.MARKS SAVED))
      (SETQ UNDOLST (COND ((CAR (EDITSTATE.UNDOLST SAVED)) (CONS NIL (EDITSTATE.UNDOLST SAVED)))
                          (T (EDITSTATE.UNDOLST SAVED))))
      (SETQ UNFIND (OR UNFIND (EDITSTATE.UNFIND SAVED)))
      (SETQ EDITCALLS (ADD1 EDITCALLS))
      (SETQ MESS (\EDITSESSION COMS MESS))
      (SETQ SAVED (CONS L (CONS MARKLST (CONS UNDOLST UNFIND))))
      (COND ((NOT (AND ATM (LITATOM ATM))))
            ((EQ MESS 'SAVE) (PUTPROP ATM 'EDIT-SAVE SAVED))
            (T (REMPROP ATM 'EDIT-SAVE)))
      (AND (OR ATM (NULL COMS)) (PUTPROP 'EDIT 'LASTVALUE SAVED))
      (RETURN L))))

(\SAMESESSION
  (LAMBDA (SAVED)
    (AND (LISTP SAVED)
         (EQ (CAR (LAST (CAR SAVED))) (CAR (LAST L)))
         (\VALIDCHAIN (CAR SAVED)))))

(EDITL0
  (LAMBDA (L COMS MESS)
    (* EDITL from within the editor, which shares the marks and what can be undone.)
    (\EDITSESSION COMS MESS)
    L))

(\EDITSESSION
  (LAMBDA (COMS MESS)
    (* Obeys COMS, or the terminal if there are none. The value is OK or SAVE.)
    (PROG (COM \TYPED \LOCATING \ORIGINAL \SHARING \SEGMENT)
          (RETURN (OR (\FRAME '\EDITOR (COND (COMS (\EDITLINE (MKLIST COMS)))
                                             (T (\EDITPROMPT MESS))))
                      (ERROR!))))))

(\EDITPROMPT
  (LAMBDA (MESS)
    (* Reads and obeys lines until a command leaves the editor.)
    (PROG NIL
           (\EDITSAY (OR MESS "edit"))
      NEXT (SETQ COM NIL)
           (PROMPTCHAR '* T EDITHISTORY)
           (COND ((ERSETQ (\EDITINPUT (\EDITREADLINE))))
                 (T (\INPUTFAILED)
                    (SETQ READBUF NIL)
                    (COND (COM (PRIN2 COM T T)
                               (\EDITSAY "  ?")))))
           (GO NEXT))))

(\EDITINPUT
  (LAMBDA (LINE)
    (* A typed line is a history command, or else commands of the editor. UNDO is the editor's own.)
    (SETQ \FAILEDREADS 0)
    (SELECTQ (AND EDITHISTORY (CAR LINE))
      ((REDO REPEAT USE FIX ?? ... NAME RETRIEVE TYPE-AHEAD) (\HISTORYCOMMAND EDITHISTORY LINE '*))
      ((DO !F !E !N) (\EDITSUPPLY LINE))
      (; NIL)
      (\EDITLINE LINE T))))

(\EDITREADLINE
  (LAMBDA NIL
    (* The expressions on the next line. A closing parenthesis may end it.)
    (PROG ((LINE (LIST (LISPXREAD T EDITRDTBL))))
           (AND REREADFLG (RETURN (NCONC LINE (\LISPXLINE))))
      NEXT (OR (\LINELEFTP) (RETURN LINE))
           (COND ((NOT (SYNTAXP (CHCON1 (PEEKC T)) 'SEPR EDITRDTBL))
                  (NCONC1 LINE (READ T EDITRDTBL)))
                 (T (READC T)))
           (GO NEXT))))

(\EDITLINE
  (LAMBDA (COMS \TYPED)
    (* Obeys commands as separate events. One that fails changes nothing.)
    (PROG (C CHAIN TAIL UNDOLST1 \UNDONE WORDS EVENT)
      NEXT (COND ((NLISTP COMS) (RETURN 'OK)))
           (SETQ C (CAR COMS))
           (SETQ EVENT (AND \TYPED (\EDITEVENT (SETQ WORDS COMS) EVENT)))
           (SETQ COMS (CDR COMS))
           (SETQ \UNDONE NIL)
           (AND \TYPED (SETQ EDITSTATS (ADD1 EDITSTATS)))
           (AND (NOT \TYPED) (GETATOMVAL 'EDITRACEFN) (\EDITTRACE C))
           (SETQ CHAIN L)
           (SETQ TAIL LASTAIL)
           (SETQ UNDOLST1 NIL)
           (SETQ \SEGMENT NIL)
           (COND ((ERRORSET (LIST '\EDITCOM (KWOTE C)) T))
                 (T (\EDITRESTORE UNDOLST1)
                    (COND ((NEQ (CAR (LISTP C)) 'FS)
                           (SETQ L CHAIN)
                           (SETQ LASTAIL TAIL)))
                    (ERROR!)))
           (AND EVENT (TAILP COMS WORDS)
                (\STORE (EVENT.INPUT EVENT)
                        (LDIFF (EVENT.INPUT EVENT) (NLEFT (EVENT.INPUT EVENT) (LENGTH COMS)))))
           (COND (UNDOLST1 (\EDITREMEMBER (CONS (\VARIABLEOF C) (CONS (CONS TAIL CHAIN) UNDOLST1)) EVENT))
                 ((AND EVENT \UNDONE)
                  (\STORE (EVENT.VALUE EVENT) (CONS 'UNDO (CONS (CONS TAIL CHAIN) \UNDONE)))))
           (GO NEXT))))

(\EDITFAIL
  (LAMBDA (X)
    (* Fails, and blames X.)
    (SETQ COM X)
    (ERROR!)))

(\EDITREFUSE
  (LAMBDA (MESS)
    (* Fails with a message of its own.)
    (AND \TYPED (NOT \LOCATING) (\EDITSAY MESS))
    (\EDITFAIL NIL)))

(\EDITSAY
  (LAMBDA (X Y)
    (* Prints a line made of one or two things.)
    (PRIN1 X T)
    (AND Y (PRIN1 Y T))
    (TERPRI T)))

(\EDITSMASH
  (LAMBDA (CELL A D)
    (* Replaces both halves of a cons, so that it can be undone.)
    (SETQ UNDOLST1 (CONS (CONS CELL (CONS (CAR CELL) (CDR CELL))) UNDOLST1))
    (\EDITSTORE CELL A D)))

(\EDITSTORE
  (LAMBDA (CELL A D)
    (* The forms around a change lose their CLISP translations. The top level can
       undo it too.)
    (AND EDITCHANGES (RPLACA (CDR EDITCHANGES) T))
    (AND CLISPARRAY
         (MAPC (CONS CELL L) (FUNCTION (LAMBDA (X) (PUTHASH X NIL CLISPARRAY)))))
    (\MACROS.MAYCHANGE)
    (\UNDOABLY 'RPLNODE CELL A D)))

(\EDITSET
  (LAMBDA (NAME VALUE)
    (* Sets a variable, so that it can be undone.)
    (SETQ UNDOLST1 (CONS (CONS NAME (GETATOMVAL NAME)) UNDOLST1))
    (SET NAME VALUE)))

(\EDITRESTORE
  (LAMBDA (NOTES)
    (MAPC NOTES (FUNCTION (LAMBDA (X)
                  (COND ((NLISTP (CAR X)) (SET (CAR X) (CDR X)))
                        (T (\EDITSTORE (CAR X) (CADR X) (CDDR X)))))))))

(\EDITUNDO
  (LAMBDA (ALL)
    (* Undoes the last command that changed anything, or all up to a block. An entry that UNDO has undone
       stays, without its notes, and so does the UNDO.)
    (PROG ((TAIL UNDOLST) ENTRY)
      SKIP (COND ((NULL (CAR TAIL)) (RETURN (\EDITSAY (COND (TAIL "blocked") (T "nothing saved.")))))
                 ((AND (NOT ALL) (NULL (UNDOENTRY.NOTES (CAR TAIL)))) (SETQ TAIL (CDR TAIL)) (GO SKIP)))
      NEXT (SETQ ENTRY (CAR TAIL))
           (SETQ LASTAIL (UNDOENTRY.LASTAIL ENTRY))
           (SETQ L (UNDOENTRY.CHAIN ENTRY))
           (\EDITUNDOENTRY ENTRY)
           (COND ((NOT ALL) (SETQ UNDOLST (CONS (LIST 'UNDO (UNDOENTRY.PLACE ENTRY)) UNDOLST)))
                 ((CAR (SETQ TAIL (SETQ UNDOLST (CDR TAIL)))) (GO NEXT))))))

(\EDITUNDOENTRY
  (LAMBDA (ENTRY)
    (* \UNDONE gets the notes that would do it again.)
    (MAPC (UNDOENTRY.NOTES ENTRY)
          (FUNCTION (LAMBDA (NOTE)
                      (LET ((X (CAR NOTE)))
                        (SETQ \UNDONE
                              (CONS (CONS X (COND ((LISTP X) (CONS (CAR X) (CDR X))) (T (GETATOMVAL X))))
                                    \UNDONE)))
                      (\EDITRESTORE (LIST NOTE)))))
    (\STORE (UNDOENTRY.NOTES ENTRY) NIL)
    (\EDITSAY (COND ((NUMBERP (UNDOENTRY.NAME ENTRY)) (LIST (UNDOENTRY.NAME ENTRY) '--))
                    (T (UNDOENTRY.NAME ENTRY))) " undone.")))

(\EDITUNBLOCK
  (LAMBDA NIL
    (* Removes the block that UNDO would run into.)
    (PROG ((TAIL (SOME UNDOLST (FUNCTION (LAMBDA (X) (OR (NULL X) (CDDR X)))))))
          (COND ((AND TAIL (NULL (CAR TAIL))) (SETQ UNDOLST (APPEND (LDIFF UNDOLST TAIL) (CDR TAIL))))
                (T (\EDITSAY "not blocked."))))))

(##
  (NLAMBDA \VALUE
    (* What the current expression would be after the commands.)
    (\EDITPEEK L \VALUE)))

(\EDITPEEK
  (LAMBDA (L COMS)
    (PROG ((LASTAIL LASTAIL) (UNFIND UNFIND) \SEGMENT COM)
          (\EDITCOMS COMS)
          (RETURN (CAR L)))))

(EDITF
  (NLAMBDA EDITFX
    (* Edits the definition of a function. The name may be followed by commands.)
    (\EDITF (\EDITNAME EDITFX) (CDR EDITFX))))

(\EDITNAME
  (LAMBDA (ARGS)
    (* The name that EDITF or its kin was given; with none, the last one used.)
    (COND ((NLISTP ARGS) (OR ARGS (\EDITNAME '(NIL))))
          ((EQ (CAR (LISTP (CAR ARGS))) 'QUOTE) (EXP.ARG1 (CAR ARGS)))
          ((CAR ARGS))
          ((AND (BOUNDP 'LASTWORD) (GETATOMVAL 'LASTWORD))
           (\EDITSAY "=" (GETATOMVAL 'LASTWORD))
           (GETATOMVAL 'LASTWORD)))))

(\EDITF
  (LAMBDA (FN COMMANDS)
    (PROG (X)
      TRY (COND ((NOT (LITATOM FN)) (ERROR FN "not editable." T))
                ((AND (EXPRP FN) (LISTP (GETD FN)))
                 (AND (SETQ X (GETLIS FN '(BROKEN BROKEN-IN ADVISED)))
                      (\EDITSAY (COND ((EQ (CAR X) 'ADVISED) "Note: you are editing an ")
                                      (T "Note: you are editing a "))
                                (CONCAT (CAR X) " definition.")))
                 (EDITE (GETD FN) COMMANDS FN 'FNS))
                ((LISTP (GETPROP FN 'EXPR)) (\EDITSAVEDEXPR FN COMMANDS))
                ((AND (NULL X) (MEMB (CAR EDITLOADFNSFLG) '(NIL T))
                      (SETQ X (EDITLOADFNS? FN NIL (NULL (CAR EDITLOADFNSFLG)))))
                 (LOADFNS (LIST FN) X 'PROP)
                 (GO TRY))
                ((GETD FN) (ERROR FN "not editable." T))
                ((LISTP (GETATOMVAL FN)) (\EDITSAY "=EDITV") (\EDITV FN COMMANDS))
                ((GETPROPLIST FN) (\EDITSAY "=EDITP") (\EDITP FN COMMANDS))
                ((SETQ X (\EDITRESPELL FN)) (RETURN (\EDITF X COMMANDS)))
                (T (ERROR FN "not editable." T)))
          (RETURN (\EDITNOTICE FN)))))

(EDITLOADFNS?
  (LAMBDA (FN STR ASKFLG FILES)
    (* The source file that has FN, among FILES or those noticed, or NIL. It prints STR, by default "loading
       from", and the name; with ASKFLG it asks.)
    (LET ((FILE (CAR (WHEREIS FN 'FNS FILES))))
      (AND FILE
           (SETQ FILE (OR (\SOURCEFILEOF FN FILE) FILE))
           (SETQ STR (CONCAT (OR STR "loading from") " " FILE))
           (COND (ASKFLG (EQ 'Y (ASKUSER (GETTOPVAL 'DWIMWAIT) 'Y (CONCAT FN " " STR " ? "))))
                 (T (\EDITSAY STR) T))
           FILE))))

(\EDITSAVEDEXPR
  (LAMBDA (FN COMMANDS)
    (* Edits the property EXPR, and makes it the definition if it was changed.)
    (PROG ((CHANGES (LIST FN NIL)) (EXPR (GETPROP FN 'EXPR)))
      (PRIN1 "prop " T)
      (RESETLST (RESETSAVE NIL (LIST '\EDITDONE CHANGES EXPR 'FNS))
                (EDITL (LIST EXPR) COMMANDS FN NIL CHANGES))
      (COND ((NULL (CADR CHANGES)) (\EDITSAY "not changed, so not unsaved"))
            ((EQ DFNFLG 'PROP) (\EDITSAY "changed, but not unsaved"))
            (T (UNSAVEDEF FN 'EXPR) (\EDITSAY "unsaved"))))))

(\SPELLINGP
  (LAMBDA NIL
    (EQ (GETATOMVAL 'DWIMFLG) T)))

(\EDITRESPELL
  (LAMBDA (NAME)
    (* Another word of the user that NAME may be a slip for.)
    (AND (\SPELLINGP)
         (CAR (REMOVE NAME (LIST (MISSPELLED? NAME 70 (GETATOMVAL 'USERWORDS))))))))

(\EDITNOTICE
  (LAMBDA (NAME)
    (AND (\SPELLINGP) (ADDSPELL NAME))
    NAME))

(EDITV
  (NLAMBDA EDITVX
    (* Edits the value of a variable, or of a form. Commands may follow.)
    (\EDITV (\EDITNAME EDITVX) (CDR EDITVX))))

(\EDITV
  (LAMBDA (NAME COMMANDS)
    (PROG (X)
      (RETURN (COND ((NOT (LITATOM NAME)) (EDITE (EVAL NAME) COMMANDS) T)
                    ((AND (NOT (BOUNDP NAME)) (GETD NAME)) (\EDITSAY "=EDITF") (\EDITF NAME COMMANDS))
                    ((AND (NOT (BOUNDP NAME)) (SETQ X (\EDITRESPELL NAME))) (\EDITV X COMMANDS))
                    ((GETPROP NAME 'VARTYPE)
                     (EDITE (EVAL NAME) COMMANDS NAME 'VARS
                            `(LAMBDA (NAME NEW) (\NOTEVARIABLE NAME ',(COPY (EVAL NAME)) NEW)))
                     (\EDITNOTICE NAME))
                    (T (EDITE (EVAL NAME) COMMANDS NAME 'VARS)
                       (\EDITNOTICE NAME)))))))

(EDITP
  (NLAMBDA EDITPX
    (* Edits the property list of an atom. Commands may follow.)
    (\EDITP (\EDITNAME EDITPX) (CDR EDITPX))))

(\EDITP
  (LAMBDA (NAME COMMANDS)
    (PROG ((OLD (COPY (GETPROPLIST NAME))) X)
      (AND (NULL OLD) (SETQ X (\EDITRESPELL NAME)) (RETURN (\EDITP X COMMANDS)))
      (EDITE (GETPROPLIST NAME) COMMANDS NAME 'PROPLST
             `(LAMBDA (NAME NEW) (\NOTEPROPERTIES NAME ',OLD NEW)))
      (RETURN (\EDITNOTICE NAME)))))

(\NOTEPROPERTIES
  (LAMBDA (NAME OLD NEW)
    (for PROP in (UNION (for X in NEW by (CDDR X) collect X) (for X in OLD by (CDDR X) collect X))
       unless (OR (EQ PROP 'EDIT-SAVE) (EQUAL (LISTGET NEW PROP) (LISTGET OLD PROP)))
       do (\NOTEPROPERTY NAME PROP))))

(EDITFNS
  (NLAMBDA EDITFX
    (* Applies the same commands to each function of a list, or of a file. The
       first argument is evaluated.)
    (MAPC (COND ((AND (LITATOM (CAR EDITFX)) (NLISTP (GETATOMVAL (CAR EDITFX))) (GETPROP (CAR EDITFX) 'FILE))
                 (FILEFNSLST (CAR EDITFX)))
                (T (EVAL (CAR EDITFX))))
          (FUNCTION (LAMBDA (FN)
            (PRIN2 FN T T)
            (SPACES 1 T)
            (ERRORSET (LIST '\EDITF (KWOTE FN) (KWOTE (CDR EDITFX))) T))))))
)

(LOCALVARS L COMS COM ATM)
STOP
