(* Finding events by their descriptions, and printing them.)

(GLOBALVARS HISTSTR0 ARCHIVELST \LASTFOUND \NOVALUE \GROUP REREADFLG IT LISPXFINDSPLST)
(SPECVARS LISPXHISTORY LISPXHIST)

(SETQ \LASTFOUND NIL)
(SETQ LISPXFINDSPLST '(FROM TO THRU SUCHTHAT ALL AND))

(DEFINEQ

(\QUERY
  (LAMBDA (X)
    (* The assistant's complaint.)
    (FRESHLINE T)
    (PRIN2 X T T)
    (PRIN1 "  ?" T)
    (TERPRI T)
    (ERROR!)))

(ENTRY#
  (LAMBDA (HIST X)
    (* The number of the event X.)
    (LET ((N (IDIFFERENCE (HISTORY.NUMBER HIST) (IDIFFERENCE (LENGTH (HISTORY.EVENTS HIST))
                                                             (LENGTH (MEMB X (HISTORY.EVENTS HIST)))))))
      (COND ((IGREATERP N 0) N) (T (IPLUS N (HISTORY.MODULUS HIST)))))))

(\SPLITAT
  (LAMBDA (WORDS LINE)
    (* (what comes before . the tail) at the first of WORDS in LINE that F or = does not quote.)
    (PROG (BEFORE)
      LP  (COND ((OR (NULL LINE) (AND (MEMB (CAR LINE) WORDS) (NOT (MEMB (CAR BEFORE) '(F =)))))
                 (RETURN (CONS (DREVERSE BEFORE) LINE))))
          (SETQ BEFORE (CONS (CAR LINE) BEFORE))
          (SETQ LINE (CDR LINE))
          (GO LP))))

(\FINDEVENTS
  (LAMBDA (HISTORY LINE BACKUP)
    (* The events that LINE specifies, in the order asked for. BACKUP hides the event in progress.)
    (AND (EQ (CAR LINE) '@@) (SETQ HISTORY ARCHIVELST) (SETQ BACKUP (PROGN (SETQ LINE (CDR LINE)) NIL)))
    (OR (EQ (CAR LINE) '@) (\RESPELLEVENTS (HISTORY.EVENTS HISTORY) LINE))
    (LET ((EVENTS (HISTORY.EVENTS HISTORY)) (PARTS (\SPLITAT '(AND) LINE)))
      (AND BACKUP (SETQ EVENTS (CDR EVENTS)))
      (* A command that is being reread sees neither the event that rereads it, nor the failure which that
         mends.)
      (while (AND REREADFLG \GROUP EVENTS (OR (EQ (CAR EVENTS) \GROUP) (\EVENTPROP (CAR EVENTS) '*FAILED*)))
         do (pop EVENTS))
      (COND ((NULL LINE)
             (LIST (OR (COND ((EQ (CAR (EVENT.INPUT (CAR EVENTS))) 'UNDO) (CADR EVENTS)) (T (CAR EVENTS)))
                       (\QUERY -1))))
            ((CDDR PARTS)
             (APPEND (\FINDEVENTS HISTORY (CAR PARTS) BACKUP) (\FINDEVENTS HISTORY (CDDR PARTS) BACKUP)))
            ((AND (EQ (CAR LINE) '@) (CDR LINE))
             (CDR (OR (GETPROP (CADR LINE) 'HISTORY) (\QUERY (CADR LINE)))))
            ((AND (EQ (CAR LINE) 'ALL) (CDR LINE))
             (OR (SUBSET EVENTS (FUNCTION (LAMBDA (EVENT) (\MATCHESEVENT EVENT (CDR LINE)))))
                 (\QUERY (CADR LINE))))
            (T (\EVENTRANGE HISTORY EVENTS LINE))))))

(\EVENTRANGE
  (LAMBDA (HISTORY EVENTS LINE)
    (LET* ((FROM (AND (EQ (CAR LINE) 'FROM) (CDR LINE)))
           (PARTS (\SPLITAT '(THRU TO) (OR FROM LINE)))
           (FIRST (\EVENTAT HISTORY EVENTS (OR (CAR PARTS) '(-1))))
           (LAST (COND ((OR FROM (CDR PARTS)) (\EVENTAT HISTORY EVENTS (OR (CDDR PARTS) '(-1)))) (T FIRST)))
           (RANGE (COND ((TAILP LAST FIRST) (LDIFF FIRST (CDR LAST)))
                        (T (REVERSE (LDIFF LAST (CDR FIRST)))))))
      (COND ((EQ (CADR PARTS) 'TO) (for EVENT in RANGE unless (EQ EVENT (CAR LAST)) collect EVENT))
            (T RANGE)))))

(\RESPELLEVENTS
  (LAMBDA (EVENTS LINE)
    (* Corrects each word of LINE that is in none of the EVENTS and is close to one of LISPXFINDSPLST.)
    (AND (CDR LINE) (\CORRECTINGP)
         (for REST on LINE
            when (AND (LITATOM (CAR REST)) (IGREATERP (NCHARS (CAR REST)) 2)
                      (NOT (MEMB (CAR REST) LISPXFINDSPLST))
                      (NOTANY EVENTS (FUNCTION (LAMBDA (EVENT) (\MATCHESEVENT EVENT REST)))))
            do (FIXSPELL (CAR REST) NIL LISPXFINDSPLST T REST NIL NIL T)))))

(\MATCHESEVENT
  (LAMBDA (EVENT WORDS)
    (* True if the event fits the description at the head of WORDS.)
    (LET ((WORD (CAR WORDS)))
      (COND ((AND (CDR WORDS) (EQ WORD '=)) (HISTORYMATCH (LIST (EVENT.VALUE EVENT)) (CADR WORDS) EVENT))
            ((AND (CDR WORDS) (EQ WORD 'F)) (HISTORYMATCH (EVENT.INPUT EVENT) (CADR WORDS) EVENT))
            ((AND (CDR WORDS) (EQ WORD 'SUCHTHAT)) (APPLY* (CADR WORDS) (EVENT.INPUT EVENT) EVENT))
            ((MEMB WORD '(REDO REPEAT USE FIX RETRY))
             (OR (EQ WORD (CAR (\EVENTPROP EVENT '*HISTORY*))) (EDITFINDP (EVENT.INPUT EVENT) WORD)))
            ((AND (LITATOM WORD) (EQ (NTHCHAR WORD 1) '_)) (EDIT4E (SUBATOM WORD 2) (CAAR EVENT)))
            (T (HISTORYMATCH (EVENT.INPUT EVENT) WORD EVENT))))))

(HISTORYMATCH
  (LAMBDA (INPUT PAT EVENT)
    (* True if the editor's pattern PAT is found in INPUT, a part of EVENT. Every search of the history calls
       this, so advice on it changes them all.)
    (EDITFINDP INPUT PAT)))

(\EVENTAT
  (LAMBDA (HISTORY EVENTS ADDRESS)
    (* The tail of EVENTS at which the address ends. AT counts from 1 for the newest.)
    (PROG ((AT 0) (STEP 1) (COUNT (LENGTH EVENTS)) WORD)
      LP  (OR ADDRESS (RETURN (PROG1 (NTH EVENTS AT) (SETQ \LASTFOUND (CAR (NTH EVENTS AT))))))
          (SETQ WORD (CAR ADDRESS))
          (COND ((EQ WORD '_) (SETQ STEP -1) (AND (EQ AT 0) (SETQ AT (ADD1 COUNT))))
                ((EQ WORD '\) (SETQ AT (ADD1 (IDIFFERENCE COUNT (LENGTH (MEMB \LASTFOUND EVENTS))))))
                ((NOT (SMALLP WORD))
                 (PROG NIL
                   NEXT (SETQ AT (IPLUS AT STEP))
                        (AND (IGREATERP AT 0) (NOT (IGREATERP AT COUNT))
                             (NOT (\MATCHESEVENT (CAR (NTH EVENTS AT)) ADDRESS))
                             (GO NEXT)))
                 (SETQ STEP 1)
                 (AND (MEMB WORD '(F = SUCHTHAT)) (CDR ADDRESS)
                      (SETQ WORD (CAR (SETQ ADDRESS (CDR ADDRESS))))))
                ((OR (MINUSP WORD) (NEQ AT 0)) (SETQ AT (IDIFFERENCE AT WORD)))
                (EVENTS
                 (SETQ AT (ADD1 (IMOD (IDIFFERENCE (ENTRY# HISTORY (CAR EVENTS)) WORD)
                                      (HISTORY.MODULUS HISTORY))))))
          (AND (OR (NEQ WORD '_) (NULL (CDR ADDRESS))) (OR (ILESSP AT 1) (IGREATERP AT COUNT)) (\QUERY WORD))
          (SETQ ADDRESS (CDR ADDRESS))
          (GO LP))))

(HISTORYFIND
  (LAMBDA (LST INDEX MOD X Y)
    (* The tail of the events LST at the address X, which ends before its tail Y.)
    (\EVENTAT (LIST LST INDEX NIL MOD) LST (LDIFF X Y))))

(\INPUTOF
  (LAMBDA (EVENTS)
    (* A copy of their inputs, as one sequence.)
    (CDR (MAPCONC EVENTS (FUNCTION (LAMBDA (EVENT) (CONS HISTSTR0 (COPY (EVENT.INPUT EVENT)))))))))

(LISPXFIND
  (LAMBDA (HISTORY LINE TYPE BACKUP)
    (* The events that LINE specifies, as an ENTRY, ENTRIES, a COPY, COPIES, or their INPUT.)
    (LET ((EVENTS (\FINDEVENTS HISTORY LINE BACKUP)))
      (SELECTQ TYPE
        (ENTRY (CAR EVENTS))
        (COPY (COPY (CAR EVENTS)))
        (COPIES (COPY EVENTS))
        ((INPUT REDO) (\INPUTOF EVENTS))
        EVENTS))))

(\EVENTVALUE
  (LAMBDA (EVENT)
    (LET ((GROUP (\EVENTPROP EVENT '*GROUP*)))
      (COND ((CDR GROUP) (MAPCAR GROUP (FUNCTION EVENT.VALUE))) (T (EVENT.VALUE (OR (CAR GROUP) EVENT)))))))

(VALUEOF
  (NLAMBDA LINE
    (* The value of the event specified, or the list of the values of several.)
    (VALUOF LINE)))

(VALUOF
  (LAMBDA (LINE)
    (* VALUEOF with its argument evaluated.)
    (LET ((VALUES (MAPCAR (\FINDEVENTS LISPXHISTORY LINE (\NEWESTEVENTP)) (FUNCTION \EVENTVALUE))))
      (COND ((CDR VALUES) VALUES) (T (CAR VALUES))))))

(\NEWESTEVENTP
  (LAMBDA NIL
    (* True if the event in progress is the newest, and so must not be counted. In the editor it need not be.)
    (AND LISPXHIST (EQ LISPXHIST (CAR (HISTORY.EVENTS LISPXHISTORY))))))

(PRINTHISTORY
  (LAMBDA (HISTORY LINE SKIPFN NOVALUES FILE)
    (* Prints the events that LINE specifies, or all, on FILE or the terminal. It leaves out those that SKIPFN
       is true of, and the values of those that NOVALUES is true of, or of all if that is T.)
    (LET ((FROM (COND ((EQ (CAR LINE) '@@) ARCHIVELST) (T HISTORY))))
      (for EVENT in (COND ((MEMBER LINE '(NIL (@@))) (HISTORY.EVENTS FROM)) (T (\FINDEVENTS HISTORY LINE)))
         unless (AND SKIPFN (APPLY* SKIPFN EVENT))
         do (TERPRI (OR FILE T))
            (AND (MEMB EVENT (HISTORY.EVENTS FROM)) (PRIN1 (CONCAT (ENTRY# FROM EVENT) ".") (OR FILE T)))
            (\PRINTEVENT EVENT (OR (EQ NOVALUES T) (AND NOVALUES (APPLY* NOVALUES EVENT))) (OR FILE T))))))

(\PRINTEVENT
  (LAMBDA (EVENT NOVALUE FILE)
    (TAB 5 NIL FILE)
    (COND ((\EVENTPROP EVENT '*HISTORY*)
           (\PRINTWORDS (\EVENTPROP EVENT '*HISTORY*) FILE)
           (for PART in (\EVENTPROP EVENT '*GROUP*) do (\PRINTEVENT PART NOVALUE FILE)))
          (T (PRIN1 (EVENT.PROMPT EVENT) FILE)
             (\PRINTWORDS (EVENT.INPUT EVENT) FILE)
             (for CALL in (\EVENTPROP EVENT '*LISPXPRINT*)
                do (APPLY* (EXP.FN CALL) (COND ((EQ (EXP.FN CALL) 'TERPRI) FILE) (T (EXP.ARG1 CALL)))
                           (COND ((EQ (EXP.FN CALL) 'TAB) (EXP.ARG2 CALL)) (T FILE))
                           (COND ((EQ (EXP.FN CALL) 'TAB) FILE) (T (EXP.ARG3 CALL)))))
             (COND ((NOT (OR NOVALUE (EQ (EVENT.VALUE EVENT) \NOVALUE)))
                    (TAB 5 NIL FILE)
                    (SETQ IT (SHOWPRINT (EVENT.VALUE EVENT) FILE T))))))))

(\PRINTWORDS
  (LAMBDA (WORDS FILE)
    (* An input, as it was typed.)
    (OR FILE (SETQ FILE T))
    (COND ((AND (CDR WORDS) (NULL (CDDR WORDS)) (GETD (CAR WORDS))
                (OR (LISTP (CADR WORDS)) (NULL (CADR WORDS))))
           (PRIN2 (CAR WORDS) FILE T)
           (COND ((CADR WORDS) (PRIN2 (CADR WORDS) FILE T)) (T (PRIN1 "]" FILE))))
          (T (MAPRINT WORDS FILE NIL NIL NIL (FUNCTION (LAMBDA (X) (PRIN2 X FILE T))))))
    (TERPRI FILE)))
)
