(* Finding events by their descriptions, and printing them.)

(GLOBALVARS HISTSTR0 ARCHIVELST \LASTFOUND \NOVALUE \GROUP REREADFLG)
(SPECVARS LISPXHISTORY LISPXHIST)

(SETQ \LASTFOUND NIL)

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
    (LET ((EVENTS (HISTORY.EVENTS HISTORY)) (PARTS (\SPLITAT '(AND) LINE)))
      (AND BACKUP (SETQ EVENTS (CDR EVENTS)))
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
      (COND ((EQ (CADR PARTS) 'TO) (REMOVE (CAR LAST) RANGE)) (T RANGE)))))

(\MATCHESEVENT
  (LAMBDA (EVENT WORDS)
    (* True if the event fits the description at the head of WORDS.)
    (LET ((WORD (CAR WORDS)))
      (COND ((AND (CDR WORDS) (EQ WORD '=)) (EDITFINDP (LIST (EVENT.VALUE EVENT)) (CADR WORDS)))
            ((AND (CDR WORDS) (EQ WORD 'F)) (EDITFINDP (EVENT.INPUT EVENT) (CADR WORDS)))
            ((AND (CDR WORDS) (EQ WORD 'SUCHTHAT)) (APPLY* (CADR WORDS) (EVENT.INPUT EVENT) EVENT))
            ((MEMB WORD '(REDO USE FIX RETRY))
             (OR (EQ WORD (CAR (\EVENTPROP EVENT '*HISTORY*))) (EDITFINDP (EVENT.INPUT EVENT) WORD)))
            ((AND (LITATOM WORD) (EQ (CHCON1 WORD) 95)) (EDIT4E (SUBATOM WORD 2) (CAAR EVENT)))
            (T (EDITFINDP (EVENT.INPUT EVENT) WORD))))))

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
    (LET ((VALUES (MAPCAR (\FINDEVENTS LISPXHISTORY LINE LISPXHIST) (FUNCTION \EVENTVALUE))))
      (COND ((CDR VALUES) VALUES) (T (CAR VALUES))))))

(PRINTHISTORY
  (LAMBDA (HISTORY LINE SKIPFN NOVALUES)
    (* Prints the events that LINE specifies, or all.)
    (LET ((ARCHIVED (EQ (CAR LINE) '@@)))
      (MAPC (COND ((NULL LINE) (HISTORY.EVENTS HISTORY))
                  ((AND ARCHIVED (NULL (CDR LINE))) (CAR ARCHIVELST))
                  (T (\FINDEVENTS HISTORY LINE)))
            (FUNCTION (LAMBDA (EVENT)
                        (COND ((NOT (AND SKIPFN (APPLY* SKIPFN EVENT)))
                               (TERPRI T)
                               (AND (MEMB EVENT (CAR (COND (ARCHIVED ARCHIVELST) (T HISTORY))))
                                    (PRIN1 (CONCAT (ENTRY# (COND (ARCHIVED ARCHIVELST) (T HISTORY)) EVENT)
                                                   ".") T))
                               (\PRINTEVENT EVENT (OR (EQ NOVALUES T)
                                                      (AND NOVALUES (APPLY* NOVALUES EVENT))))))))))))

(\PRINTEVENT
  (LAMBDA (EVENT NOVALUE)
    (TAB 5 NIL T)
    (COND ((\EVENTPROP EVENT '*HISTORY*)
           (\PRINTWORDS (\EVENTPROP EVENT '*HISTORY*))
           (MAPC (\EVENTPROP EVENT '*GROUP*) (FUNCTION (LAMBDA (PART) (\PRINTEVENT PART NOVALUE)))))
          (T (PRIN1 (EVENT.PROMPT EVENT) T)
             (\PRINTWORDS (EVENT.INPUT EVENT))
             (MAPC (\EVENTPROP EVENT '*LISPXPRINT*) (FUNCTION (LAMBDA (CALL) (APPLY (CAR CALL) (CDR CALL)))))
             (COND ((NOT (OR NOVALUE (EQ (EVENT.VALUE EVENT) \NOVALUE)))
                    (TAB 5 NIL T)
                    (PRINT (EVENT.VALUE EVENT) T T)))))))

(\PRINTWORDS
  (LAMBDA (WORDS)
    (* An input, as it was typed.)
    (COND ((AND (CDR WORDS) (NULL (CDDR WORDS)) (GETD (CAR WORDS))
                (OR (LISTP (CADR WORDS)) (NULL (CADR WORDS))))
           (PRIN2 (CAR WORDS) T T)
           (COND ((CADR WORDS) (PRIN2 (CADR WORDS) T T)) (T (PRIN1 "]" T))))
          (T (MAPRINT WORDS T NIL NIL NIL (FUNCTION (LAMBDA (X) (PRIN2 X T T))))))
    (TERPRI T)))
)
