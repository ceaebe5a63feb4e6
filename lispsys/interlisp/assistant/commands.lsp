(* The history commands: REDO, USE, FIX, NAME and the rest.)

(GLOBALVARS HISTSTR0 HISTORYCOMS LISPXHISTORYMACROS ARCHIVELST EDITHISTORY \GROUP \RETRY REREADFLG READBUF
 \ALTMODE ARCHIVEFLG)
(SPECVARS LISPXHIST LISPXLINE LISPXHISTORY)

(SETQ HISTORYCOMS '(REDO REPEAT RETRY USE ... FIX ?? UNDO NAME RETRIEVE BEFORE AFTER ARCHIVE FORGET
                    TYPE-AHEAD))

(DEFINEQ

(\HISTORYCOMMAND
  (LAMBDA (HISTORY WORDS ID ORIGINAL)
    (* Obeys WORDS if they are a history command, and then gives T. With ORIGINAL, the user's own do not
       count.)
    (PROG ((WORD (CAR WORDS)) (LINE (CDR WORDS)) MACRO)
      (OR (LITATOM WORD) (RETURN NIL))
      (AND (MEMB (U-CASE WORD) HISTORYCOMS) (NOT (GETD WORD)) (SETQ WORD (U-CASE WORD)))
      (COND ((AND (NOT ORIGINAL) (SETQ MACRO (CDR (ASSOC WORD LISPXHISTORYMACROS))))
             (LET ((INPUT (LET ((LISPXLINE LINE)) (\USEREVAL 'PROGN MACRO))))
               (COND ((\UNRECORDEDP MACRO) (LISPXUNREAD INPUT)) (T (\REREAD HISTORY WORDS ID INPUT))))
             (RETURN T)))
      (SELECTQ WORD
        ((REDO REPEAT RETRY) (\TRYCOMMAND '\REDO HISTORY (CONS WORD LINE) ID) (SETQ \RETRY (EQ WORD 'RETRY)))
        (USE (\TRYCOMMAND '\USE HISTORY WORDS ID))
        (TYPE-AHEAD (\TYPEAHEAD))
        (... (\TRYCOMMAND '\USEOPERAND HISTORY WORDS ID))
        (FIX (\FIX HISTORY WORDS ID))
        (?? (PRINTHISTORY HISTORY LINE NIL (EQ HISTORY EDITHISTORY)))
        (??T (for EVENT in (\FINDEVENTS HISTORY LINE)
                do (\PRINTWORDS (OR (\EVENTPROP EVENT '*HISTORY*) (EVENT.INPUT EVENT)))))
        (ARCHIVE (for EVENT in (\FINDEVENTS HISTORY LINE) do (\ADDEVENT ARCHIVELST EVENT))
                 (PRINT 'archived T))
        (FORGET (\FORGET (COND (LINE (\FINDEVENTS HISTORY LINE)) (T (HISTORY.EVENTS HISTORY))))
                (PRINT 'forgotten T))
        ((UNDO NAME RETRIEVE BEFORE AFTER)
         (LET ((LISPXHIST (HISTORYSAVE HISTORY ID NIL NIL (CONS WORD LINE))))
           (\SETVALUE (COND ((EQ WORD 'UNDO) (UNDOLISPX LINE))
                            (T (PRINT (\NAMECOMMAND HISTORY WORD LINE) T T))))))
        (COND ((EQ WORD \ALTMODE) (\TRYCOMMAND '\USECHARACTERS HISTORY WORDS ID))
              ((AND (EQ (NTHCHAR WORD 1) \ALTMODE) (EQ (SUBATOM WORD 2) 'BUFS))
               (BKBUFS (LIST NIL (LINBUF T) (SYSBUF T))))
              ((SETQ MACRO (LISTP (GETPROP WORD 'HISTORY)))
               (\REREAD HISTORY WORDS ID
                        (COND (LINE (\SUBSTITUTE (LIST (CONS LINE (OR (CAR MACRO) (\NOARGUMENTS WORD))))
                                                 (\INPUTOF (CDR MACRO))))
                              (T (\INPUTOF (CDR MACRO))))))
              (T (RETURN NIL))))
      (RETURN T))))

(\TRYCOMMAND
  (LAMBDA (FN HISTORY WORDS ID)
    (* A typed command that fails becomes an event with the command for its input, so that USE can mend it.)
    (COND ((ERRORSET (LIST FN (KWOTE HISTORY) (KWOTE WORDS) (KWOTE ID)) T))
          (T (OR REREADFLG (HISTORYSAVE HISTORY ID NIL NIL WORDS (LIST '*HISTORY* WORDS '*FAILED* T)))
             (ERROR!)))))

(\NOARGUMENTS
  (LAMBDA (NAME)
    (ERROR NAME "doesn't take any arguments" T)))

(\REREAD
  (LAMBDA (HISTORY WORDS ID INPUT)
    (* Records the command WORDS as standing for INPUT, and has that read next.)
    (COND ((NOT (AND REREADFLG \GROUP))
           (SETQ \GROUP (HISTORYSAVE HISTORY ID NIL NIL INPUT (LIST '*HISTORY* WORDS '*GROUP* NIL)))))
    (LISPXUNREAD INPUT)
    \GROUP))

(\REDO
  (LAMBDA (HISTORY WORDS ID)
    (* REDO or REPEAT, the events, and then perhaps n TIMES, WHILE form or UNTIL form.)
    (LET* ((PARTS (\SPLITAT '(WHILE UNTIL) (CDR WORDS)))
           (TIMES (AND (CDDR WORDS) (EQ (CAR (LAST WORDS)) 'TIMES) (NLEFT WORDS 2)))
           (TEST (AND (CDDR PARTS) (\TYPEDFORM (CDDR PARTS))))
           (INPUT (\INPUTOF (\EVENTSTOUSE HISTORY (COND ((CDDR PARTS) (CAR PARTS))
                                                        (T (LDIFF (CDR WORDS) TIMES))))))
           (LATER READBUF))
      (\REREAD HISTORY WORDS ID INPUT)
      (AND (OR TIMES (CDDR PARTS) (EQ (CAR WORDS) 'REPEAT))
           (SETQ READBUF (CONS (LIST HISTSTR0 0 (AND (FIXP (CAR TIMES)) (IGREATERP (CAR TIMES) 0) (CAR TIMES))
                                     (COND ((NULL (CDDR PARTS)) T) ((EQ (CADR PARTS) 'WHILE) TEST)
                                           (T (LIST 'NOT TEST)))
                                     INPUT)
                               LATER))))))

(\EVENTSTOUSE
  (LAMBDA (HISTORY LINE)
    (* \FINDEVENTS for a command that does them again. With ARCHIVEFLG they are archived when they grow old.)
    (for EVENT in (\FINDEVENTS HISTORY LINE)
       collect (AND ARCHIVEFLG (EQ HISTORY LISPXHISTORY) (NOT (\EVENTPROP EVENT '*ARCHIVE*))
                    (\SETEVENTPROP EVENT '*ARCHIVE* 'USED))
               EVENT)))

(\TYPEDFORM
  (LAMBDA (INPUT)
    (* A form that does what the top level would do with INPUT, a line in any of its formats.)
    (COND ((NULL (CDR INPUT)) (CAR INPUT))
          ((OR (CDDR INPUT) (AND (CADR INPUT) (NLISTP (CADR INPUT)))) INPUT)
          ((MEMB (ARGTYPE (CAR INPUT)) '(1 3)) (CONS (CAR INPUT) (CADR INPUT)))
          (T (CONS (CAR INPUT) (MAPCAR (CADR INPUT) (FUNCTION KWOTE)))))))

(\USE
  (LAMBDA (HISTORY WORDS ID)
    (* USE new... FOR old... AND ... IN events. Each pair is (new . old), both lists.)
    (PROG ((LINE (CDR WORDS)) PAIRS PARTS NEW EVENTS BEFORE)
      LP  (OR LINE (\QUERY 'USE))
          (SETQ PARTS (\SPLITAT '(FOR IN) (CDR LINE)))
          (SETQ NEW (CONS (CAR LINE) (CAR PARTS)))
          (COND ((AND (EQ (CADR PARTS) 'FOR) (SETQ LINE (CDDR PARTS)))
                 (SETQ PARTS (\SPLITAT '(AND IN) (CDR LINE)))
                 (SETQ PAIRS (NCONC1 PAIRS (CONS NEW (CONS (CAR LINE) (CAR PARTS)))))
                 (COND ((EQ (CADR PARTS) 'AND) (SETQ LINE (CDDR PARTS)) (GO LP)))))
          (SETQ EVENTS (\EVENTSTOUSE HISTORY (OR (CDDR PARTS) (AND PAIRS (LIST 'F (CAR (CDAR PAIRS)))))))
          (SETQ BEFORE (COND (PAIRS (CONS (CDAR PAIRS) (\INPUTOF EVENTS)))
                             ((\EVENTPROP (CAR EVENTS) 'USE-ARGS))
                             (T (CONS (LIST (CAR (\ASFORM (CAAR EVENTS)))) (\INPUTOF EVENTS)))))
          (\SETEVENTPROP (\REREAD HISTORY WORDS ID
                                  (\SUBSTITUTE (OR PAIRS (LIST (CONS NEW (CAR BEFORE)))) (CDR BEFORE)))
                         'USE-ARGS BEFORE))))

(\USECHARACTERS
  (LAMBDA (HISTORY WORDS ID)
    (* The command that is an escape: USE for characters, as new FOR old, or old new. With one word, that
       replaces what the event's error was about.)
    (LET* ((PARTS (\SPLITAT '(IN) (CDR WORDS)))
           (LINE (LDIFFERENCE (CAR PARTS) '(TO = ->)))
           (OLD (COND ((EQ (CADR LINE) 'FOR) (CAR (CDDR LINE))) ((CDR LINE) (CAR LINE))))
           (NEW (COND ((EQ (CADR LINE) 'FOR) (CAR LINE)) (T (CAR (LAST LINE)))))
           (EVENTS (\FINDEVENTS HISTORY (OR (CDDR PARTS) (AND OLD (LIST 'F (\ANYWHERE OLD))))))
           (CULPRIT (\EVENTPROP (CAR (LAST (CONS (CAR EVENTS) (\EVENTPROP (CAR EVENTS) '*GROUP*)))) '*ERROR*))
           (INPUT (\INPUTOF EVENTS)))
      (OR (AND NEW (OR OLD CULPRIT)) (\QUERY (CAR WORDS)))
      (AND OLD CULPRIT (EDITFINDP CULPRIT (\ANYWHERE OLD))
           (SETQ NEW (ESUBST NEW OLD (COPY CULPRIT) T T))
           (SETQ OLD NIL))
      (\REREAD HISTORY WORDS ID (ESUBST NEW (OR OLD CULPRIT) INPUT T OLD)))))

(\ASFORM
  (LAMBDA (INPUT)
    (* The function and arguments of an input, in whichever format it was typed.)
    (COND ((LISTP (CAR INPUT)) (CAR INPUT))
          ((AND (LISTP (CADR INPUT)) (NULL (CDDR INPUT))) (CONS (CAR INPUT) (CADR INPUT)))
          (T INPUT))))

(\USEOPERAND
  (LAMBDA (HISTORY WORDS ID)
    (* The command ... is USE for the first argument.)
    (LET* ((EVENT (CAR (\FINDEVENTS HISTORY NIL)))
           (BEFORE (OR (\EVENTPROP EVENT '...ARGS) (CONS (LIST (CADR (\ASFORM (CAR EVENT)))) (CAR EVENT)))))
      (\SETEVENTPROP (\REREAD HISTORY WORDS ID
                              (\SUBSTITUTE (LIST (CONS (CDR WORDS) (CAR BEFORE))) (CDR BEFORE)))
                     '...ARGS BEFORE))))

(\SUBSTITUTE
  (LAMBDA (PAIRS INPUT)
    (* As many copies of INPUT as the longest list of new expressions needs.)
    (PROG ((ROUNDS (MAPCAR PAIRS (FUNCTION \ROUNDS))) (COUNT 1) RESULT)
          (MAPC ROUNDS (FUNCTION (LAMBDA (ROUND)
                                   (AND (CDR ROUND) (NEQ COUNT 1) (NEQ COUNT (LENGTH ROUND)) (\QUERY 'USE))
                                   (SETQ COUNT (IMAX COUNT (LENGTH ROUND))))))
      LP  (SETQ RESULT (NCONC (CONS HISTSTR0
                                    (\SUBSTITUTEONCE (MAPCONC ROUNDS
                                                              (FUNCTION (LAMBDA (ROUND)
                                                                          (APPEND (CAR (OR (NTH ROUND COUNT)
                                                                                           ROUND))))))
                                                     (COPY INPUT)))
                              RESULT))
          (AND (IGREATERP (SETQ COUNT (SUB1 COUNT)) 0) (GO LP))
          (RETURN (CDR RESULT)))))

(\ROUNDS
  (LAMBDA (PAIR)
    (* Deals the new expressions out to the old ones: lists of (old . segment). A new one after ! is a
       segment. A single new one takes the place of each old one in turn.)
    (PROG ((NEW (CAR PAIR)) (OLD (CDR PAIR)) ROUND ROUNDS)
          (AND (NULL (CDR NEW)) (RETURN (MAPCAR OLD (FUNCTION (LAMBDA (X) (LIST (CONS X NEW)))))))
      LP  (COND ((AND (EQ (CAR NEW) '!) (CDR NEW))
                 (SETQ ROUND (CONS (CONS (CAR OLD) (CAR (SETQ NEW (CDR NEW)))) ROUND)))
                (T (SETQ ROUND (CONS (LIST (CAR OLD) (CAR NEW)) ROUND))))
          (COND ((NULL (SETQ OLD (CDR OLD)))
                 (SETQ ROUNDS (CONS ROUND ROUNDS))
                 (SETQ ROUND NIL)
                 (SETQ OLD (CDR PAIR))))
          (AND (SETQ NEW (CDR NEW)) (GO LP))
          (AND ROUND (\QUERY 'USE))
          (RETURN (DREVERSE ROUNDS)))))

(\SUBSTITUTEONCE
  (LAMBDA (CHANGES INPUT)
    (* All the changes at once, so that two things can be swapped. An old atom with an escape is a pattern.)
    (MAPC CHANGES (FUNCTION (LAMBDA (CHANGE) (OR (EDITFINDP INPUT (CAR CHANGE)) (\QUERY (CAR CHANGE))))))
    (\USEALL CHANGES INPUT)))

(\USEALL
  (LAMBDA (CHANGES X)
    (COND ((NLISTP X) X)
          (T (NCONC (for ITEM in X
                       join (LET ((CHANGE (for CHANGE in CHANGES thereis (EDIT4E (CAR CHANGE) ITEM))))
                              (COND ((NULL CHANGE) (LIST (\USEALL CHANGES ITEM)))
                                    ((AND (LITATOM (CAR CHANGE)) (STRPOS \ALTMODE (CAR CHANGE)))
                                     (ESUBST (CADR CHANGE) (CAR CHANGE) (LIST ITEM)))
                                    (T (COPY (CDR CHANGE))))))
                    (CDR (LAST X)))))))

(\FIX
  (LAMBDA (HISTORY WORDS ID)
    (LET* ((PARTS (\SPLITAT '(-) (CDR WORDS))) (INPUT (\INPUTOF (\EVENTSTOUSE HISTORY (CAR PARTS)))))
      (AND (CDR INPUT) (NEQ HISTORY EDITHISTORY) (NCONC1 INPUT HISTSTR0))
      (EDITL (COND ((AND (LISTP (CAR INPUT)) (NULL (CDR INPUT))) (LIST (CAR INPUT) INPUT)) (T (LIST INPUT)))
             (CDDR PARTS))
      (SETQ REREADFLG NIL)
      (AND (CDR INPUT) (EQ (CAR (LAST INPUT)) HISTSTR0) (RPLACD (NLEFT INPUT 2) NIL))
      (\REREAD HISTORY WORDS ID INPUT))))

(\NAMECOMMAND
  (LAMBDA (HISTORY WORD LINE)
    (* A name's property HISTORY is (parameters . events).)
    (LET ((NAME (CAR LINE)) (PARTS (\SPLITAT '(:) (CDR LINE))) EVENTS)
      (OR (AND NAME (LITATOM NAME)) (\QUERY WORD))
      (OR (EQ WORD 'NAME) (SETQ EVENTS (\FINDEVENTS HISTORY (LIST '@ NAME))))
      (SELECTQ WORD
        (NAME (/PUTPROP NAME 'HISTORY
                        (COND ((CDR PARTS) (CONS (OR (LISTP (CAAR PARTS)) (CAR PARTS))
                                                 (\FINDEVENTS HISTORY (CDDR PARTS) T)))
                              (T (CONS NIL (\FINDEVENTS HISTORY (CDR LINE) T))))))
        (RETRIEVE (MAPC EVENTS (FUNCTION (LAMBDA (EVENT) (\ADDEVENT HISTORY (APPEND EVENT))))))
        (LET ((STATE (GETPROP NAME 'STATE)))
          (COND ((NEQ WORD (OR (CAR STATE) 'AFTER))
                 (MAPC (COND ((EQ WORD 'BEFORE) (REVERSE EVENTS)) (T (CDR STATE))) (FUNCTION \UNDOEVENT))
                 (PUTPROP NAME 'STATE (LIST WORD LISPXHIST))
                 (SETQ NAME WORD))
                (T (SETQ NAME 'WAS)))))
      NAME)))
)
