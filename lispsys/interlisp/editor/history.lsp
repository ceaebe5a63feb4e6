(* The editor's history. Each typed command is an event, whose value is its entry of UNDOLST.)

(SPECVARS L COMS COM UNDOLST)
(GLOBALVARS EDITHISTORY REREADFLG \GROUP DONTSAVEHISTORYCOMS COMPACTHISTORYCOMS)

(SETQ DONTSAVEHISTORYCOMS '(EF EV EP SAVE P ? PP PP* E ;))
(SETQ COMPACTHISTORYCOMS '(2P NXP BKP -1P))

(DEFINEQ

(\EDITEVENT
  (LAMBDA (WORDS BEFORE)
    (* The event for the first command of WORDS. It has them all, until it is known how many the command
       takes. Numbers that follow one another are one event.)
    (AND EDITHISTORY (NOT (OR (MEMB (CAR WORDS) '(OK STOP NIL)) (MEMB (CAR WORDS) DONTSAVEHISTORYCOMS)))
         (COND ((AND BEFORE (\COMPACTP (CAR WORDS)) (\COMPACTP (CAR (EVENT.INPUT BEFORE))))
                (RPLACA BEFORE (APPEND (CAR BEFORE) (COPY WORDS))))
               (T (HISTORYSAVE EDITHISTORY '* NIL NIL (COPY WORDS)))))))

(\COMPACTP
  (LAMBDA (COMMAND)
    (OR (FIXP COMMAND) (MEMB COMMAND COMPACTHISTORYCOMS))))

(\EDITREMEMBER
  (LAMBDA (ENTRY EVENT)
    (* Puts ENTRY on UNDOLST. All that one REDO, USE or FIX does is one entry, which has its name.)
    (PROG ((GROUP (AND EVENT REREADFLG \GROUP)))
      (COND ((NULL GROUP))
            ((AND (CAR UNDOLST) (EQ (CAR UNDOLST) (EVENT.VALUE GROUP)))
             (RETURN (\STORE (UNDOENTRY.NOTES (CAR UNDOLST))
                             (APPEND (UNDOENTRY.NOTES ENTRY) (UNDOENTRY.NOTES (CAR UNDOLST))))))
            (T (RPLACA ENTRY (CAR (\EVENTPROP (SETQ EVENT GROUP) '*HISTORY*)))))
      (AND EVENT (\STORE (EVENT.VALUE EVENT) ENTRY))
      (SETQ UNDOLST (CONS ENTRY UNDOLST)))))

(\EDITUNDOTYPED
  (LAMBDA NIL
    (* UNDO takes the rest of its line for the events to undo, unless that just prints or leaves.)
    (COND ((OR (NULL EDITHISTORY) (MEMB (CAR COMS) '(NIL P ? PP ^ OK))) (\EDITUNDO NIL))
          (T (MAPC (\FINDEVENTS EDITHISTORY (PROG1 (\RESTOFCOMS) (SETQ COM NIL)) T)
                   (FUNCTION (LAMBDA (EVENT)
                               (COND ((NLISTP (EVENT.VALUE EVENT)) (\EDITSAY "nothing saved."))
                                     ((UNDOENTRY.NOTES (EVENT.VALUE EVENT))
                                      (\EDITUNDOENTRY (EVENT.VALUE EVENT)))
                                     (T (\EDITSAY "already undone."))))))
             (OR (\VALIDCHAIN L) (SETQ L (LAST L)))))))

(\EDITSUPPLY
  (LAMBDA (LINE)
    (* DO and its kin give the last input the name of a command that was left out.)
    (LET ((NAME (COND ((EQ (CAR LINE) 'DO) (OR (CADR LINE) (\QUERY 'DO))) (T (NTHCHAR (CAR LINE) 2))))
          (INPUT (\INPUTOF (\FINDEVENTS EDITHISTORY NIL))))
      (\REREAD EDITHISTORY LINE '*
               (COND ((MEMB NAME '(F BF E)) (CONS NAME INPUT)) (T (LIST (CONS NAME INPUT))))))))
)

(LOCALVARS L COMS COM)
STOP
