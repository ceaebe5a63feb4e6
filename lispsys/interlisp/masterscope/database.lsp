(* The database. Each function that is known has an entry: the tables that its analysis gave. Who calls a
   function is found by going through the entries, which halves the room that a large program takes.)

(SETQ MSPRINTFLG '%.)
(SETQ MSNEEDUNSAVE NIL)
(SETQ ANALYZEUSERFNS NIL)
(SETQ DATABASECOMS (COPY '((E (DUMPDATABASE)))))

(* \MS.ENTRIES is a hash array from names to entries, and \MS.NAMES a queue of those names, oldest first.
   \MS.SOURCES leads from a definition to the entries that were made from it, so that a new one is noticed.
   \MS.CHANGED must be analyzed again, and \MS.PENDING, which known functions call, for the first time.)
(SETQ \MS.ENTRIES NIL)
(SETQ \MS.NAMES NIL)
(SETQ \MS.SOURCES NIL)
(SETQ \MS.CHANGED NIL)
(SETQ \MS.PENDING NIL)
(SETQ \MS.COUNT 0)

(* The files that a command has named, and where their functions begin. The second lasts for one command.)
(SETQ \MS.FILES NIL)
(SETQ \MS.PLACES NIL)

(* ADDED has the names that the last analysis found and the one before did not.)
(\FIELDS MSENTRY (ADDED . TABLES))

(DEFINEQ

(\MS.ENTRY
  (LAMBDA (FN)
    (AND \MS.ENTRIES (GETHASH FN \MS.ENTRIES))))

(\MS.KNOWN
  (LAMBDA NIL
    (CAR \MS.NAMES)))

(\MS.RELATED
  (LAMBDA (FN TABLE)
    (CDR (FASSOC TABLE (MSENTRY.TABLES (\MS.ENTRY FN))))))

(\MS.FORWARD
  (LAMBDA (FNS TABLES)
    (* The names that any of FNS has in any of the tables. Later tables come first, as they did in 1983.)
    (bind NAMES for TABLE in TABLES
       do (for FN in FNS do (SETQ NAMES (\MS.UNION (\MS.RELATED FN TABLE) NAMES)))
       finally (RETURN NAMES))))

(\MS.BACKWARD
  (LAMBDA (ITEMS TABLES)
    (* The functions that have any of ITEMS in any of the tables.)
    (bind FNS for TABLE in TABLES do (for ITEM in ITEMS do (SETQ FNS (\MS.UNION (\MS.HAVING ITEM TABLE) FNS)))
       finally (RETURN FNS))))

(\MS.HAVING
  (LAMBDA (ITEM TABLE)
    (* In the order in which they came to have it.)
    (bind EARLY LATE for FN in (\MS.KNOWN) when (FMEMB ITEM (\MS.RELATED FN TABLE))
       do (if (FMEMB ITEM (MSENTRY.ADDED (\MS.ENTRY FN))) then (push LATE FN) else (push EARLY FN))
       finally (RETURN (DREVERSE (NCONC LATE EARLY))))))

(\MS.UNION
  (LAMBDA (NEW OLD)
    (NCONC (for X in NEW unless (FMEMB X OLD) collect X) OLD)))

(\MS.CALLTABLES
  (LAMBDA NIL
    '(APPLY CALL EFFECT ERROR PREDICATE NLAMBDA)))

(\MS.FREETABLES
  (LAMBDA NIL
    '(REFFREE SETFREE SMASHFREE TESTFREE)))

(\MS.BINDTABLES
  (LAMBDA NIL
    '(BIND REF SET SMASH TEST)))

(\MS.CALLEES
  (LAMBDA (FN)
    (\MS.FORWARD (LIST FN) (\MS.CALLTABLES))))

(\MS.CALLERS
  (LAMBDA (FN)
    (\MS.BACKWARD (LIST FN) (\MS.CALLTABLES))))

(\MS.CLOSURE
  (LAMBDA (FNS STEP)
    (* All that one or more steps lead to from FNS.)
    (PROG ((FOUND (CONS)) (WAITING FNS) DONE)
      LP  (for FN in WAITING
             do (for NEXT in (APPLY* STEP FN) unless (FMEMB NEXT (CAR FOUND)) do (TCONC FOUND NEXT)))
          (SETQ WAITING (APPEND (COND (DONE (CDR DONE)) (T (CAR FOUND)))))
          (SETQ DONE (CDR FOUND))
          (AND WAITING (GO LP))
          (RETURN (CAR FOUND)))))

(\MS.DEFINITION
  (LAMBDA (FN)
    (* FN's source: from memory, or else from a file that a command has named or that has been noticed.)
    (OR (\EXPROF FN)
        (bind DEFINITION for FILE in (\MS.UNION \MS.FILES FILELST) when (FMEMB FN (FILEFNSLST FILE))
           do (AND (SETQ FILE (\SOURCEFILEOF FN FILE))
                   (SETQ DEFINITION (\DEFAT FILE (FASSOC FN (\MS.PLACESON FILE))))
                   (RETURN DEFINITION))))))

(\MS.PLACESON
  (LAMBDA (FILE)
    (CDR (OR (FASSOC FILE \MS.PLACES) (CAR (push \MS.PLACES (CONS FILE (\FUNCTIONPLACES FILE))))))))

(\MS.CURRENTP
  (LAMBDA (FN)
    (LET ((ENTRY (\MS.ENTRY FN)) (DEFINITION (\EXPROF FN)))
      (AND ENTRY
           (NOT (FMEMB FN \MS.CHANGED))
           (OR (NULL DEFINITION) (FMEMB ENTRY (GETHASH DEFINITION \MS.SOURCES)))))))

(\MS.UPDATE
  (LAMBDA (FN COMPLAIN)
    (* Analyzes FN unless its entry is current. True if it then has one.)
    (OR (\MS.CURRENTP FN)
        (LET ((DEFINITION (AND (LITATOM FN) (\MS.DEFINITION FN))))
          (COND (DEFINITION (\MS.ANALYZE FN DEFINITION) T)
                ((\MS.ENTRY FN) (\MS.SAY FN " disappeared!") (\MS.ERASE FN) NIL)
                (COMPLAIN (\MS.SAY "Sorry, the function " FN " can't be analyzed!") NIL))))))

(\MS.SAY
  (LAMBDA N
    (for I to N do (PRIN1 (ARG N I) T))
    (TERPRI T)))

(\MS.ANALYZE
  (LAMBDA (FN DEFINITION)
    (LET ((NAMED (AND (FIXP MSPRINTFLG) (EQ 0 (IREMAINDER \MS.COUNT MSPRINTFLG)))) TABLES)
      (SETQ \MS.COUNT (ADD1 \MS.COUNT))
      (AND NAMED (PRIN2 FN T T))
      (SETQ TABLES (\MS.SIMPLIFIED (\MS.ANALYSIS DEFINITION FN)))
      (for HOOK in ANALYZEUSERFNS do (SETQ TABLES (APPLY* HOOK FN DEFINITION TABLES)))
      (AND (EQ (CAR DEFINITION) 'NLAMBDA) (push TABLES (LIST '\NLAMBDA T)))
      (\MS.STORE FN TABLES)
      (COND (NAMED (PRIN1 ", " T))
            ((EQ MSPRINTFLG '%.) (PRIN1 (COND ((FASSOC 'ERROR TABLES) "?") (T ".")) T))))))

(\MS.SIMPLIFIED
  (LAMBDA (TABLES)
    (* A name goes from each of these tables if one of those after it has it too.)
    (for RULE in '((BIND REF SET SMASH TEST) (REF SET SMASH TEST) (REFFREE SETFREE SMASHFREE TESTFREE)
                   (EFFECT CALL) (PREDICATE CALL))
       do (LET ((TABLE (FASSOC (CAR RULE) TABLES)))
            (AND TABLE
                 (for OTHER in (CDR RULE)
                    do (for NAME in (CDR (FASSOC OTHER TABLES))
                          do (RPLACD TABLE (DREMOVE NAME (CDR TABLE))))))))
    (SUBSET TABLES (FUNCTION CDR))))

(\MS.STORE
  (LAMBDA (FN TABLES)
    (LET ((OLD (\MS.ENTRY FN)) (ENTRY (CONS NIL TABLES)) (DEFINITION (\EXPROF FN)))
      (COND ((NULL \MS.ENTRIES)
             (SETQ \MS.ENTRIES (LIST (HARRAY 64)))
             (SETQ \MS.SOURCES (LIST (HARRAY 64)))
             (for TYPE in '(FNS MACROS RECORDS I.S.OPRS)
                do (PUTPROP TYPE 'WHENCHANGED (UNION '(MSMARKCHANGED) (GETPROP TYPE 'WHENCHANGED))))))
      (COND (OLD (\STORE (MSENTRY.ADDED ENTRY)
                         (for TABLE in TABLES join (LDIFFERENCE (CDR TABLE) (\MS.RELATED FN (CAR TABLE))))))
            (T (SETQ \MS.NAMES (TCONC \MS.NAMES FN))))
      (PUTHASH FN ENTRY \MS.ENTRIES)
      (AND DEFINITION
           (PUTHASH DEFINITION (CONS ENTRY (REMOVE OLD (GETHASH DEFINITION \MS.SOURCES))) \MS.SOURCES))
      (SETQ \MS.CHANGED (DREMOVE FN \MS.CHANGED))
      (SETQ \MS.PENDING (DREMOVE FN \MS.PENDING))
      (for CALLEE in (\MS.CALLEES FN) when (AND (\EXPROF CALLEE) (NOT (\MS.ENTRY CALLEE)))
         do (OR (FMEMB CALLEE \MS.PENDING) (SETQ \MS.PENDING (NCONC1 \MS.PENDING CALLEE))))
      (* Callers that were analyzed before this was known to be an NLAMBDA took its arguments for forms.)
      (AND (FASSOC '\NLAMBDA TABLES)
           (NOT (GETTEMPLATE FN))
           (for CALLER in (\MS.BACKWARD (LIST FN) '(CALL EFFECT PREDICATE))
              unless (OR (EQ CALLER FN) (FMEMB FN (\MS.RELATED CALLER 'NLAMBDA))) do (\MS.MARK CALLER))))))

(\MS.ERASE
  (LAMBDA (FN)
    (AND \MS.ENTRIES (PUTHASH FN NIL \MS.ENTRIES))
    (SETQ \MS.NAMES (LCONC NIL (REMOVE FN (\MS.KNOWN))))
    (SETQ \MS.CHANGED (DREMOVE FN \MS.CHANGED))
    (SETQ \MS.PENDING (DREMOVE FN \MS.PENDING))))

(\MS.ERASEALL
  (LAMBDA NIL
    (SETQ \MS.ENTRIES (SETQ \MS.SOURCES (SETQ \MS.NAMES NIL)))
    (SETQ \MS.CHANGED (SETQ \MS.PENDING (SETQ \MS.MACROS NIL)))))

(\MS.MARK
  (LAMBDA (FN)
    (AND (\MS.ENTRY FN) (NOT (FMEMB FN \MS.CHANGED)) (SETQ \MS.CHANGED (NCONC1 \MS.CHANGED FN)))))

(\MS.NOTICEMACROS
  (LAMBDA NIL
    (* Marks the users of each macro that is no longer what it was, or that has just become one.)
    (for USE in \MS.MACROS unless (EQUAL (CDR USE) (GETMACROPROP (CAR USE) MSMACROPROPS))
       do (MSMARKCHANGED (CAR USE) 'MACROS))))

(UPDATEFN
  (LAMBDA (FN EVENIFVALID)
    (* Has Masterscope analyze FN, if it is new or has changed; with EVENIFVALID, in any case.)
    (LET (\MS.PLACES)
      (AND EVENIFVALID (\MS.MARK FN))
      (\MS.UPDATE FN T)
      NIL)))

(UPDATECHANGED
  (LAMBDA NIL
    (* Has Masterscope analyze all that has changed, and what known functions call and is in memory.)
    (for FN in (APPEND (\MS.KNOWN)) do (\MS.UPDATE FN))
    (while (OR \MS.PENDING \MS.CHANGED)
       do (\MS.UPDATE (COND (\MS.PENDING (pop \MS.PENDING)) (T (CAR \MS.CHANGED)))))))

(MSMARKCHANGED
  (LAMBDA (NAME TYPE REASON)
    (* Tells Masterscope that a function, macro, record or iterative operator has changed.)
    (AND \MS.ENTRIES
         (SELECTQ TYPE
           ((NIL FNS) (\MS.MARK NAME))
           (MACROS (SETQ \MS.MACROS (REMOVE (FASSOC NAME \MS.MACROS) \MS.MACROS))
                   (MSNEEDUNSAVE (\MS.CALLERS NAME) "macros" T))
           (RECORDS (MSNEEDUNSAVE (\MS.UNION (\MS.BACKWARD (LIST NAME) '(CREATE RECORD))
                                             (\MS.BACKWARD (\MS.FIELDSOF NAME) '(FETCH REPLACE)))
                                  "records" T))
           (I.S.OPRS (MSNEEDUNSAVE (\MS.BACKWARD (LIST (L-CASE NAME)) '(CLISP)) "i.s.oprs" T))
           NIL))
    NIL))

(\MS.FIELDSOF
  (LAMBDA (RECORD)
    (AND (RECLOOK RECORD) (RECORDFIELDNAMES RECORD))))

(MSNEEDUNSAVE
  (LAMBDA (FNS MSG MARKCHANGEFLG)
    (* Says which of FNS are compiled with something that has changed, as MSG describes it, and puts them on
       the list MSNEEDUNSAVE. MARKCHANGEFLG has the others analyzed again.)
    (LET ((NEW (for FN in FNS when (CCODEP FN) unless (FMEMB FN MSNEEDUNSAVE) collect FN)))
      (AND MARKCHANGEFLG (for FN in FNS when (\EXPROF FN) do (\MS.MARK FN)))
      (COND (NEW (MAPRINT NEW T "The functions " NIL ", ")
                 (\MS.SAY " use " MSG " which have changed.")
                 (\MS.SAY "Call UNSAVEFNS() to load and/or UNSAVEDEF them.")
                 (SETQ MSNEEDUNSAVE (APPEND NEW MSNEEDUNSAVE)))))))

(UNSAVEFNS
  (LAMBDA NIL
    (* Gives each function on MSNEEDUNSAVE its source as its definition, from its property or its file.)
    (while MSNEEDUNSAVE
       do (LET ((FN (CAR MSNEEDUNSAVE)))
            (COND ((EXPRP FN))
                  ((GETPROP FN 'EXPR) (UNSAVEDEF FN 'EXPR))
                  ((WHEREIS FN) (\MS.SAY "(loading " FN ")") (LOADFNS (LIST FN) (CAR (WHEREIS FN))))
                  (T (\MS.SAY "Can't find a definition for " FN "!")))
            (pop MSNEEDUNSAVE)))))

(DUMPDATABASE
  (LAMBDA (FNLST)
    (* Writes what Masterscope knows of FNLST, or of every function, so that LOAD can read it. Each table's
       name is followed by functions with their lists, and then NIL.)
    (LET ((FNS (COND (FNLST (for FN in FNLST when (\MS.UPDATE FN) collect FN))
                     (T (UPDATECHANGED) (\MS.KNOWN))))
          (TABLES (LIST 'ARGS)))
      (for FN in FNS
         do (for TABLE in (MSENTRY.TABLES (\MS.ENTRY FN))
               do (OR (FMEMB (CAR TABLE) TABLES) (NCONC1 TABLES (CAR TABLE)))))
      (printout NIL "(READATABASE)" T "(" T)
      (for TABLE in TABLES
         do (PRINT TABLE NIL FILERDTBL)
            (for FN in FNS when (OR (EQ TABLE 'ARGS) (\MS.RELATED FN TABLE))
               do (PRIN2 FN NIL FILERDTBL) (SPACES 1) (PRINT (\MS.RELATED FN TABLE) NIL FILERDTBL))
            (PRINT NIL))
      (printout NIL ")" T))))

(READATABASE
  (LAMBDA NIL
    (* Reads what DUMPDATABASE wrote after this call, and merges it with what Masterscope knows.)
    (PROG ((ITEMS (READ NIL FILERDTBL)) (TABLES (LIST (HARRAY 64))) TABLE FNS)
      TABLE (COND ((LISTP ITEMS) (SETQ TABLE (pop ITEMS)))
                  (T (RETURN (for FN in (DREVERSE FNS) do (\MS.STORE FN (CDR (GETHASH FN TABLES)))))))
      PAIR  (OR (CAR ITEMS) (PROGN (pop ITEMS) (GO TABLE)))
            (LET* ((FN (pop ITEMS)) (NAMES (MKLIST (pop ITEMS))))
              (OR (GETHASH FN TABLES) (PUTHASH FN (LIST (push FNS FN)) TABLES))
              (AND NAMES (NCONC1 (GETHASH FN TABLES) (CONS TABLE NAMES))))
            (GO PAIR))))
)
STOP
