(* What sets and relations mean. A set is evaluated as far as the database takes it: to (NAMES . atoms), or to
   a test that is built of ANY, @, LIKE, NOT, AND and OR, and that selects among all the names of a type.)

(SETQ \MS.THOSE NIL)

(DEFINEQ

(\MS.TABLES
  (LAMBDA (RELATION TYPE)
    (* The tables that hold the relation, or NIL if its modifier does not suit its verb. TYPE is that of its
       objects, by which a bare USE is understood.)
    (LET ((MODIFIER (MSRELATION.MODIFIER RELATION)))
      (SELECTQ (MSRELATION.VERB RELATION)
        (CALL (SELECTQ MODIFIER
                ((NIL SOMEHOW) (\MS.CALLTABLES))
                (DIRECTLY '(CALL EFFECT PREDICATE NLAMBDA))
                (INDIRECTLY '(APPLY))
                (VALUE '(CALL NLAMBDA))
                ((EFFECT PREDICATE) (LIST MODIFIER))
                NIL))
        (USE (SELECTQ (OR MODIFIER TYPE)
               ((NIL VARS) '(REF REFFREE SET SETFREE SMASH SMASHFREE TEST TESTFREE))
               (FREELY (\MS.FREETABLES))
               (LOCALLY (CDR (\MS.BINDTABLES)))
               (FNS (\MS.CALLTABLES))
               (FIELDS '(FETCH REPLACE))
               (RECORDS '(CREATE RECORD))
               (PROPS '(PROP))
               (I.S.OPRS '(CLISP))
               NIL))
        (SET (\MS.BYSCOPE MODIFIER '(SET SETFREE)))
        (SMASH (\MS.BYSCOPE MODIFIER '(SMASH SMASHFREE)))
        (TEST (\MS.BYSCOPE MODIFIER '(TEST TESTFREE)))
        (REFERENCE (\MS.BYSCOPE MODIFIER '(REF REFFREE TEST TESTFREE SMASH SMASHFREE)))
        (BIND (SELECTQ MODIFIER (NIL (\MS.BINDTABLES)) (NOTUSE '(BIND)) NIL))
        (DECLARE (for TABLE in '(LOCALVARS SPECVARS) when (FMEMB MODIFIER (LIST NIL TABLE)) collect TABLE))
        (AND (NULL MODIFIER) (LIST (MSRELATION.VERB RELATION)))))))

(\MS.BYSCOPE
  (LAMBDA (MODIFIER TABLES)
    (SELECTQ MODIFIER
      (NIL TABLES)
      (FREELY (INTERSECTION TABLES (\MS.FREETABLES)))
      (LOCALLY (LDIFFERENCE TABLES (\MS.FREETABLES)))
      NIL)))

(\MS.SUBJECTTYPE
  (LAMBDA (RELATION)
    (COND ((EQ (MSRELATION.VERB RELATION) 'CONTAIN) 'FILES) (T 'FNS))))

(\MS.OBJECTTYPE
  (LAMBDA (RELATION)
    (* NIL if the relation alone does not tell.)
    (SELECTQ (MSRELATION.VERB RELATION)
      (CALL 'FNS)
      (USE (COND ((\MS.SCOPEWORD (MSRELATION.MODIFIER RELATION)) 'VARS) (T (MSRELATION.MODIFIER RELATION))))
      ((FETCH REPLACE) 'FIELDS)
      (CREATE 'RECORDS)
      (CONTAIN NIL)
      'VARS)))

(\MS.TYPEOF
  (LAMBDA (SET)
    (SELECTQ (MSSET.KIND SET)
      (TYPED (MSSET.FIRST SET))
      ((WHO NOT AND OR) (OR (\MS.TYPEOF (MSSET.FIRST SET)) (\MS.TYPEOF (MSSET.SECOND SET))))
      (DOING (\MS.SUBJECTTYPE (MSSET.FIRST SET)))
      (DONE (\MS.OBJECTTYPE (MSSET.FIRST SET)))
      ((KNOWN PATH) 'FNS)
      (FIELDS 'FIELDS)
      NIL)))

(\MS.TYPEFOR
  (LAMBDA (RELATION OBJECTS TYPE)
    (* The type of the relation's objects.)
    (OR (\MS.OBJECTTYPE RELATION) (\MS.TYPEOF OBJECTS) TYPE
        (COND ((EQ (MSRELATION.VERB RELATION) 'USE) 'VARS) (T 'FNS)))))

(\MS.MEMBERS
  (LAMBDA (SET TYPE)
    (* The list of what is in a set.)
    (SETQ TYPE (OR (\MS.TYPEOF SET) TYPE))
    (LET ((VALUE (\MS.VALUE SET TYPE)))
      (COND ((\MS.LISTEDP VALUE) (APPEND (CDR VALUE)))
            (T (\MS.SELECT (\MS.UNIVERSE TYPE) VALUE))))))

(\MS.LISTEDP
  (LAMBDA (VALUE)
    (EQ (MSSET.KIND VALUE) 'NAMES)))

(\MS.SELECT
  (LAMBDA (NAMES VALUE)
    (for NAME in NAMES when (\MS.HASP VALUE NAME) collect NAME)))

(\MS.UNIVERSE
  (LAMBDA (TYPE)
    (COND ((EQ TYPE 'FILES) (\MS.UNION \MS.FILES FILELST))
          (T (UPDATECHANGED)
             (\MS.UNION (AND (FMEMB TYPE '(NIL FNS)) (\MS.KNOWN))
                        (\MS.FORWARD (\MS.KNOWN)
                                     (APPEND (\MS.TABLES '(USE) (OR TYPE 'FNS))
                                             (AND (EQ TYPE 'VARS) '(BIND)))))))))

(\MS.HASP
  (LAMBDA (VALUE NAME)
    (LET ((FIRST (MSSET.FIRST VALUE)))
      (SELECTQ (MSSET.KIND VALUE)
        (NAMES (FMEMB NAME (CDR VALUE)))
        (@
         (APPLY* (COND ((OR (NLISTP FIRST) (\MS.LAMBDAOF FIRST)) FIRST) (T (LIST 'LAMBDA '(X) FIRST))) NAME))
        (LIKE (EDIT4E (EDITFPAT FIRST) NAME))
        (NOT (NOT (\MS.HASP FIRST NAME)))
        (AND (AND (\MS.HASP FIRST NAME) (\MS.HASP (MSSET.SECOND VALUE) NAME)))
        (OR (OR (\MS.HASP FIRST NAME) (\MS.HASP (MSSET.SECOND VALUE) NAME)))
        T))))

(\MS.VALUE
  (LAMBDA (SET TYPE SUBJECTS)
    (* SUBJECTS, if given, is the list of the only functions that matter, which are all that is analyzed.)
    (LET ((FIRST (MSSET.FIRST SET)) (SECOND (MSSET.SECOND SET)))
      (SELECTQ (MSSET.KIND SET)
        ((NAMES @ LIKE ANY) SET)
        (WHO (\MS.VALUE FIRST TYPE SUBJECTS))
        (TYPED (\MS.VALUE SECOND FIRST SUBJECTS))
        (NOT (\MS.COMPLEMENT FIRST (\MS.VALUE FIRST TYPE SUBJECTS)))
        (AND (\MS.INTERSECTION FIRST SECOND (OR (\MS.TYPEOF SET) TYPE) SUBJECTS))
        (OR (SETQ FIRST (\MS.VALUE FIRST TYPE SUBJECTS))
            (SETQ SECOND (\MS.VALUE SECOND TYPE SUBJECTS))
            (COND ((AND (\MS.LISTEDP FIRST) (\MS.LISTEDP SECOND))
                   (CONS 'NAMES (\MS.UNION (CDR FIRST) (CDR SECOND))))
                  (T (LIST 'OR FIRST SECOND))))
        (CONS 'NAMES (SELECTQ (MSSET.KIND SET)
                       (IN (MKLIST (EVAL FIRST)))
                       (THOSE \MS.THOSE)
                       (KNOWN (\MS.PREPARE SUBJECTS) (\MS.KNOWN))
                       (ON (\MS.CONTENTS FIRST TYPE))
                       (PATH (\MS.ONPATHS (CDR SET)))
                       (FIELDS (for RECORD in (\MS.MEMBERS FIRST 'RECORDS)
                                  join (APPEND (\MS.FIELDSOF RECORD))))
                       (BLOCKS (\MS.DECLARED FIRST SECOND (MSSET.THIRD SET)))
                       (DOING (\MS.DOERS FIRST SECOND SUBJECTS))
                       (\MS.OBJECTS FIRST SECOND (\MS.TYPEFOR FIRST NIL TYPE))))))))

(\MS.COMPLEMENT
  (LAMBDA (SET VALUE)
    (* Only a function that is known can be said not to do something.)
    (COND ((AND (EQ (MSSET.KIND SET) 'DOING) (EQ (\MS.TYPEOF SET) 'FNS))
           (CONS 'NAMES (LDIFFERENCE (\MS.KNOWN) (CDR VALUE))))
          (T (LIST 'NOT VALUE)))))

(\MS.INTERSECTION
  (LAMBDA (ONE OTHER TYPE SUBJECTS)
    (LET* ((FIRST (\MS.VALUE ONE TYPE SUBJECTS))
           (SECOND (\MS.VALUE OTHER TYPE (COND ((\MS.LISTEDP FIRST) (CONS (\MS.NAMEDP ONE) (CDR FIRST)))
                                               (T SUBJECTS)))))
      (COND ((\MS.LISTEDP SECOND) (CONS 'NAMES (\MS.SELECT (CDR SECOND) FIRST)))
            ((\MS.LISTEDP FIRST) (CONS 'NAMES (\MS.SELECT (CDR FIRST) SECOND)))
            (T (LIST 'AND FIRST SECOND))))))

(\MS.NAMEDP
  (LAMBDA (SET)
    (* True if the user has spelled the members out, and so should hear of one that cannot be analyzed.)
    (SELECTQ (MSSET.KIND SET)
      (NAMES T)
      (TYPED (\MS.NAMEDP (MSSET.SECOND SET)))
      NIL)))

(\MS.PREPARE
  (LAMBDA (SUBJECTS)
    (* Brings the database up to date: for (complain . functions), or for NIL all of it.)
    (COND (SUBJECTS (for FN in (CDR SUBJECTS) do (\MS.UPDATE FN (CAR SUBJECTS))))
          (T (UPDATECHANGED)))))

(\MS.DOERS
  (LAMBDA (RELATION OBJECTS SUBJECTS)
    (* What has the relation to any of OBJECTS.)
    (LET* ((TYPE (\MS.TYPEFOR RELATION OBJECTS)) (TABLES (\MS.TABLES RELATION TYPE)) VALUE)
      (COND ((EQ (MSRELATION.VERB RELATION) 'CONTAIN)
             (SETQ VALUE (\MS.VALUE OBJECTS TYPE))
             (for FILE in (COND (SUBJECTS (CDR SUBJECTS)) (T (\MS.UNIVERSE 'FILES)))
                when (\MS.SELECT (\MS.NAMESON FILE TYPE) VALUE) collect FILE))
            ((EQ (MSRELATION.MODIFIER RELATION) 'SOMEHOW)
             (\MS.PREPARE SUBJECTS)
             (UPDATECHANGED)
             (\MS.CLOSURE (\MS.MEMBERS OBJECTS TYPE) (FUNCTION \MS.CALLERS)))
            (T (\MS.PREPARE SUBJECTS)
               (SETQ VALUE (\MS.VALUE OBJECTS TYPE))
               (COND ((AND (\MS.LISTEDP VALUE) (NOT (NTH VALUE 12))) (\MS.BACKWARD (CDR VALUE) TABLES))
                     (T (bind FNS for TABLE in TABLES
                           do (SETQ FNS (\MS.UNION (for FN in (\MS.KNOWN)
                                                      when (for X in (\MS.RELATED FN TABLE)
                                                              thereis (\MS.HASP VALUE X))
                                                      collect FN)
                                                   FNS))
                           finally (RETURN FNS)))))))))

(\MS.OBJECTS
  (LAMBDA (RELATION SUBJECTS TYPE)
    (* What any of SUBJECTS has the relation to.)
    (COND ((EQ (MSRELATION.VERB RELATION) 'CONTAIN) (\MS.CONTENTS SUBJECTS TYPE))
          ((EQ (MSRELATION.MODIFIER RELATION) 'SOMEHOW)
           (\MS.CLOSURE (\MS.ANALYZED SUBJECTS) (FUNCTION \MS.CALLEESNOW)))
          (T (\MS.FORWARD (\MS.ANALYZED SUBJECTS) (\MS.TABLES RELATION TYPE))))))

(\MS.CALLEESNOW
  (LAMBDA (FN)
    (AND (OR (\MS.ENTRY FN) (\EXPROF FN)) (\MS.UPDATE FN))
    (\MS.CALLEES FN)))

(\MS.ANALYZED
  (LAMBDA (SET)
    (* The functions of the set that have an entry, or can be given one.)
    (LET ((VALUE (\MS.VALUE SET 'FNS)))
      (COND ((\MS.LISTEDP VALUE) (for FN in (CDR VALUE) when (\MS.UPDATE FN (\MS.NAMEDP SET)) collect FN))
            (T (UPDATECHANGED) (\MS.SELECT (\MS.KNOWN) VALUE))))))

(\MS.CONTENTS
  (LAMBDA (FILES TYPE)
    (for FILE in (\MS.FILESIN FILES) join (\MS.NAMESON FILE TYPE))))

(\MS.FILESIN
  (LAMBDA (SET)
    (MAPCAR (\MS.MEMBERS SET 'FILES) (FUNCTION \MS.NOTICEFILE))))

(\MS.NOTICEFILE
  (LAMBDA (FILE)
    (* The root name of a file. One that is new is noticed, without its functions being loaded.)
    (LET ((ROOT (ROOTFILENAME FILE)))
      (COND ((OR (FMEMB ROOT FILELST) (LISTP (GETTOPVAL (FILECOMS ROOT)))))
            ((FINDFILE FILE) (LOADFROM FILE))
            (T (\MS.SORRY (CONCAT FILE " not found"))))
      (OR (FMEMB ROOT \MS.FILES) (push \MS.FILES ROOT))
      ROOT)))

(\MS.NAMESON
  (LAMBDA (FILE TYPE)
    (SETQ FILE (\MS.NOTICEFILE FILE))
    (SELECTQ TYPE
      (FIELDS (for RECORD in (FILECOMSLST FILE 'RECORDS) join (APPEND (\MS.FIELDSOF RECORD))))
      (PROPS (LET ((NAMES (MAPCAR (FILECOMSLST FILE 'PROPS) (FUNCTION CADR)))) (INTERSECTION NAMES NAMES)))
      (APPEND (FILECOMSLST FILE (OR TYPE 'FNS))))))

(PARSERELATION
  (LAMBDA (RELATION)
    (* What GETRELATION needs for a phrase such as (USE FREELY).)
    (COND ((EQ (CAR (LISTP RELATION)) 'TABLES) RELATION)
          (T (LET* ((\MS.WORDS (\MS.WITHSYNONYMS (MKLIST RELATION) \MS.SYNONYMS)) \MS.RELATIONS
                    (PARSED (\MS.END (\MS.RELATION))))
               (AND (OR (EQ (MSRELATION.VERB PARSED) 'CONTAIN) (EQ (MSRELATION.MODIFIER PARSED) 'SOMEHOW))
                    (\MS.SORRY "Sorry, the database does not hold that relation!"))
               (CONS 'TABLES (\MS.TABLES PARSED)))))))

(GETRELATION
  (LAMBDA (ITEM RELATION INVERTED)
    (* What the function ITEM has the relation to in Masterscope's database, or if INVERTED what has it to
       ITEM. For NIL, every function that has it to anything, or everything that one has it to.)
    (LET ((TABLES (CDR (PARSERELATION RELATION))))
      (COND ((AND ITEM INVERTED) (\MS.BACKWARD (LIST ITEM) TABLES))
            (ITEM (\MS.FORWARD (LIST ITEM) TABLES))
            (INVERTED (\MS.FORWARD (\MS.KNOWN) TABLES))
            (T (for FN in (\MS.KNOWN) when (\MS.FORWARD (LIST FN) TABLES) collect FN))))))

(TESTRELATION
  (LAMBDA (ITEM RELATION ITEM2 INVERTED)
    (* True if ITEM2 is among what GETRELATION gives; for NIL, if anything is.)
    (LET ((ITEMS (GETRELATION ITEM RELATION INVERTED)))
      (AND ITEMS (OR (NULL ITEM2) (FMEMB ITEM2 ITEMS)) T))))

(MAPRELATION
  (LAMBDA (RELATION MAPFN)
    (* Applies MAPFN to each pair that has the relation; or, if it takes one argument, to each first of a
       pair.)
    (SETQ RELATION (PARSERELATION RELATION))
    (for FN in (GETRELATION NIL RELATION)
       do (COND ((EQ (NARGS MAPFN) 1) (APPLY* MAPFN FN))
                (T (for ITEM in (GETRELATION FN RELATION) do (APPLY* MAPFN FN ITEM)))))))

(CALLS
  (LAMBDA (FN USEDATABASE)
    (* For a function, a definition or a form: the lists of what it calls, binds, and uses freely. With
       USEDATABASE they come from Masterscope's database.)
    (LET ((DEFINITION (COND ((LISTP FN) FN) ((EXPRP FN) (\EXPROF FN)) ((NOT (CCODEP FN)) (\EXPROF FN))))
          \MS.PLACES)
      (COND ((AND USEDATABASE (LITATOM FN) (\MS.UPDATE FN))
             (LIST (REMOVE 'ppe (\MS.CALLEES FN))
                   (\MS.FORWARD (LIST FN) (\MS.BINDTABLES))
                   (\MS.FORWARD (LIST FN) (\MS.FREETABLES))))
            (DEFINITION (\MS.SUMMARY (\MS.ANALYSIS DEFINITION (AND (LITATOM FN) FN))))
            ((CCODEP FN)
             (LET ((LISTS (CALLSCCODE FN)))
               (LIST (\MS.UNION (pop LISTS) (pop LISTS)) (pop LISTS) (APPEND (pop LISTS) (pop LISTS)))))
            ((NOT (SUBRP FN)) (ERROR FN "not a function" T))))))

(\MS.SUMMARY
  (LAMBDA (TABLES)
    (LET ((BOUND (APPEND (CDR (FASSOC 'BIND TABLES)))))
      (SETQ TABLES (\MS.SIMPLIFIED TABLES))
      (LIST (\MS.GATHER TABLES (REMOVE 'ERROR (\MS.CALLTABLES)))
            BOUND
            (\MS.GATHER TABLES '(SETFREE SMASHFREE REFFREE TESTFREE))))))

(\MS.GATHER
  (LAMBDA (TABLES NAMES)
    (bind ITEMS for NAME in NAMES do (SETQ ITEMS (\MS.UNION (CDR (FASSOC NAME TABLES)) ITEMS))
       finally (RETURN ITEMS))))

(VARS
  (LAMBDA (FN USEDATABASE)
    (* The lists of the variables that FN binds, and of those that it uses freely.)
    (CDR (CALLS FN USEDATABASE))))

(FREEVARS
  (LAMBDA (FN USEDATABASE)
    (* The variables that FN uses freely.)
    (CADR (VARS FN USEDATABASE))))
)
STOP
