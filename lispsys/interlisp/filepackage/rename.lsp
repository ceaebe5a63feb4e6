(* Giving a definition another name, and changing what refers to it.

   One atom may name a function, a variable and a field at once, so a program is changed by what each
   occurrence is. \OLDNAME becomes \NEWNAME where it is used as one of \RENAMEDTYPES. In quoted data that
   cannot be told: there it is changed only if \ONLYMEANING says that it has no other, and otherwise \DOUBTS
   is set.)

(GLOBALVARS FILELST CLISPCHARRAY)
(SPECVARS DFNFLG \OLDNAME \NEWNAME \RENAMEDTYPES \ONLYMEANING \DOUBTS \CLVARS \WITHFIELDS)

(DEFINEQ

(COPYDEF
  (LAMBDA (OLD NEW TYPE SOURCE OPTIONS)
    (* Define NEW as OLD is defined as a TYPE, with NEW for OLD where it refers to itself.)
    (LET ((DEF (GETDEF OLD (SETQ TYPE (\FILETYPE TYPE)) SOURCE (REMOVE 'NOCOPY (MKLIST OPTIONS))))
          (DFNFLG (OR (EQ TYPE 'FIELDS) DFNFLG)))
      (PUTDEF NEW TYPE (SELECTQ TYPE
                         ((VARS FILEVARS ALISTS) DEF)
                         (FNS (\RENAMEDIN OLD DEF T OLD NEW '(FNS)))
                         (FILES (CONS (\RENAMEDFILEVARS (CAR DEF) OLD NEW) (CDR DEF)))
                         (PROPS `(PUTPROPS ,@NEW ,(PUTPROPSFORM.VALUE DEF)))
                         (SUBST NEW OLD DEF))))))

(\RENAMEDFILEVARS
  (LAMBDA (COMS OLD NEW)
    (* Variables such as OLDFNS, that the commands of the file OLD take their items from, are copied to
       NEWFNS.)
    (for VARIABLE in (\NAMESINCOMS COMS 'FILEVARS) when (STRPOS OLD VARIABLE 1 NIL T)
       do (LET ((COPY (PACK* NEW (OR (SUBSTRING VARIABLE (ADD1 (NCHARS OLD))) ""))))
            (COPYDEF VARIABLE COPY 'VARS)
            (SETQ COMS (SUBST COPY VARIABLE COMS))))
    COMS))

(RENAME
  (LAMBDA (OLD NEW TYPES FILES)
    (* Give the definitions of OLD as each of TYPES to NEW: in memory, in the commands of FILES, or of all
       files, and in what refers to them there.)
    (SETQ TYPES (MAPCAR (OR (MKLIST TYPES) '(FNS)) (FUNCTION GETFILEPKGTYPE)))
    (for TYPE in TYPES do (GETDEF OLD TYPE NIL 'NOCOPY))
    (COND ((NOT (EQUAL OLD NEW))
           (CHANGECALLERS OLD NEW (REMOVE 'FILES TYPES) FILES T)
           (for TYPE in TYPES
              do (COPYDEF OLD NEW TYPE)
                 (COND ((NEQ TYPE 'FIELDS)
                        (for FILE in (WHEREIS OLD TYPE FILES) do (ADDTOFILE NEW TYPE FILE OLD))
                        (DELFROMFILES OLD TYPE FILES)
                        (DELDEF OLD TYPE))))))
    NEW))

(CHANGECALLERS
  (LAMBDA (OLD NEW TYPES FILES METHOD)
    (* Put NEW where OLD is used as one of TYPES, in the functions, macros, records, properties, variables and
       P commands of FILES. Without FILES, it takes all files and what belongs to none yet. It says where
       quoted data has OLD and was left alone.)
    (SETQ TYPES (MAPCAR (MKLIST (OR TYPES (AND (NEQ METHOD T) 'FNS))) (FUNCTION \FILETYPE)))
    (AND TYPES
         (for FILE in (OR (MKLIST FILES) (PROGN (UPDATEFILES) (APPEND FILELST '(NIL))))
            do (for TYPE in '(FNS MACROS RECORDS PROPS VARS) do (\RENAMEWITHIN FILE TYPE OLD NEW TYPES))
               (AND FILE (\RENAMEINCOMS (\COMSOF FILE) OLD NEW TYPES) (MARKASCHANGED (FILECOMS FILE) 'VARS))))
    NIL))

(\RENAMEWITHIN
  (LAMBDA (FILE TYPE OLD NEW TYPES)
    (* Changes the definitions of one TYPE that FILE has; for NIL, those of no file. A record that has the
       field itself, and the lists of the commands, are left to RENAME.)
    (for NAME in (COND ((NULL FILE) (AND (NEQ TYPE 'VARS) (FILEPKGCHANGES TYPE)))
                       (T (LDIFFERENCE (FILECOMSLST FILE TYPE)
                                       (AND (EQ TYPE 'VARS)
                                            (FILECOMSLST FILE 'FILEVARS)))))
       bind DEF CHANGED SOURCE PLACES
       unless (AND (EQ TYPE 'RECORDS) (EQMEMB 'FIELDS TYPES) (MEMB OLD (RECORDFIELDNAMES NAME)))
       unless (AND (EQ NAME OLD) (MEMB TYPE TYPES))
       do (SETQ DEF (OR (CAR (\CURRENTDEF NAME TYPE))
                        (AND FILE (EQ TYPE 'FNS) (OR SOURCE (SETQ SOURCE (\SOURCEFILEOF NIL FILE)))
                             (\DEFAT SOURCE
                                     (ASSOC NAME (OR PLACES (SETQ PLACES (\FUNCTIONPLACES SOURCE))))))))
          (SETQ CHANGED (COND ((MEMB TYPE '(FNS VARS)) (\RENAMEDIN NAME DEF (EQ TYPE 'FNS) OLD NEW TYPES))
                              (DEF
                               `(,(CAR DEF) ,(CADR DEF) ,@(\RENAMEDIN NAME (CDDR DEF) NIL OLD NEW TYPES)))))
          (OR (EQ CHANGED DEF) (EQUAL CHANGED DEF) (LET ((DFNFLG T)) (\REDEFINE NAME TYPE CHANGED))))))

(\REDEFINE
  (LAMBDA (NAME TYPE DEF)
    (\LOADMESSAGE (CONCAT "editing the " (\TYPEDESCRIPTION TYPE) " " NAME ":"))
    (COND ((EQ TYPE 'FNS) (VIRGINFN NAME T) (\UNDOABLY 'PUTD NAME DEF) (MARKASCHANGED NAME TYPE))
          (T (PUTDEF NAME TYPE DEF)))))

(\RENAMEINCOMS
  (LAMBDA (COMS OLD NEW TYPES)
    (* True if a P or BLOCKS command has changed.)
    (for COM in COMS when (AND (LISTP COM) (OR (\FILEVAR COM) (NOT (\STARP COM))))
       do (LET* ((ITEMS (\COMITEMS COM))
                 (CHANGED (SELECTQ (CAR COM)
                            (P (for FORM in ITEMS collect (\RENAMEDIN FORM FORM T OLD NEW TYPES)))
                            (BLOCKS (COND ((INTERSECTION TYPES '(FNS VARS)) (SUBST NEW OLD ITEMS)) (T ITEMS)))
                            ((COMS DECLARE: EXPORT) (AND (\RENAMEINCOMS ITEMS OLD NEW TYPES) (SETQ $$VAL T))
                             ITEMS)
                            ITEMS)))
            (OR (EQUAL CHANGED ITEMS) (SETQ $$VAL (\SETCOMITEMS COM CHANGED)))))))

(\RENAMEDIN
  (LAMBDA (WHERE X CODEFLG \OLDNAME \NEWNAME \RENAMEDTYPES)
    (* A changed copy of X, a form if CODEFLG and otherwise data; or X itself, if it needs no change. Infix
       that may hide the name is translated first.)
    (LET ((COPY X) \DOUBTS \CLVARS \WITHFIELDS \ONLYMEANING)
      (COND ((AND CODEFLG (LISTP X) (\PACKEDNAMEP X))
             (\WALKTOP (SETQ COPY (COPY X)) 'COMPILE (AND (LITATOM WHERE) WHERE))))
      (COND ((NOT (EDITFINDP COPY (CONS '== \OLDNAME) T)) X)
            (T (SETQ \ONLYMEANING (NULL (TYPESOF \OLDNAME '(FNS VARS FIELDS RECORDS) \RENAMEDTYPES)))
               (PROG1 (COND (CODEFLG (\RENAMEDFORM COPY)) (T (\RENAMEDDATA COPY)))
                      (AND \DOUBTS
                           (PRINTOUT T "Note: " .P2 \OLDNAME
                                     " has several meanings, and is unchanged in the data of "
                                     .P2 WHERE T))))))))

(\PACKEDNAMEP
  (LAMBDA (X)
    (COND ((LISTP X) (AND (NEQ (CAR X) 'QUOTE) (SOME X (FUNCTION \PACKEDNAMEP))))
          (T (AND (LITATOM X) (NEQ X \OLDNAME) (STRPOS \OLDNAME X)
                  (OR (STRPOSL CLISPCHARRAY X) (STRPOS "." X)))))))

(\RENAMEDAS
  (LAMBDA (X TYPES)
    (COND ((AND (EQ X \OLDNAME) (INTERSECTION TYPES \RENAMEDTYPES)) \NEWNAME) (T X))))

(\RENAMEDDATA
  (LAMBDA (X)
    (COND (\ONLYMEANING (SUBST \NEWNAME \OLDNAME X))
          (T (AND (EDITFINDP X (CONS '== \OLDNAME) T) (SETQ \DOUBTS T))
             X))))

(\RENAMEDFORMS
  (LAMBDA (FORMS BAREFLG)
    (* With BAREFLG an atom that is no variable may be a function or a CLISP word, as in a CLISP statement.)
    (COND ((OR (NLISTP FORMS) (CDR (LAST FORMS))) (\RENAMEDDATA FORMS))
          (T (for X in FORMS
                collect (COND ((AND BAREFLG (EQ X \OLDNAME) (NOT (\CLVARP X)))
                               (\RENAMEDAS X '(FNS MACROS I.S.OPRS VARS)))
                              (T (\RENAMEDFORM X))))))))

(\RENAMEDFORM
  (LAMBDA (X)
    (COND ((NLISTP X) (\RENAMEDAS X (COND ((MEMB X \WITHFIELDS) '(FIELDS)) (T '(VARS)))))
          ((OR (\COMMENTP X) (EQ (CAR X) 'GO)) X)
          (T (LET ((WORD (AND (\TRANSLATORFOR (CAR X)) (\CLWORD (CAR X))))
                   (\CLVARS (APPEND (\CHAINVARIABLES (LIST X)) \CLVARS)))
               (CONS (COND ((LISTP (CAR X)) (\RENAMEDFORM (CAR X)))
                           (T (\RENAMEDAS (CAR X) '(FNS MACROS I.S.OPRS))))
                     (COND ((NLISTP (CDR X)) (CDR X))
                           (T (\RENAMEDOPERANDS (OR WORD (CAR X)) (CADR X) (CDDR X))))))))))

(\RENAMEDOPERANDS
  (LAMBDA (HEAD FIRST REST)
    (SELECTQ HEAD
      (QUOTE (\RENAMEDDATA (CONS FIRST REST)))
      (FUNCTION (CONS (COND ((LISTP FIRST) (\RENAMEDFORM FIRST)) (T (\RENAMEDAS FIRST '(FNS))))
                      (\RENAMEDFORMS REST)))
      ((LAMBDA NLAMBDA PROG PROG* LET LET* RESETVARS)
       (CONS (COND ((LISTP FIRST) (MAPCAR FIRST (FUNCTION \RENAMEDCLAUSE))) (T (\RENAMEDFORM FIRST)))
             (for X in REST collect (COND ((AND (NLISTP X) (MEMB HEAD '(PROG PROG* RESETVARS))) X)
                                          (T (\RENAMEDFORM X))))))
      (COND (MAPCAR (CONS FIRST REST) (FUNCTION \RENAMEDCLAUSE)))
      (SELECTQ (CONS (\RENAMEDFORM FIRST)
                     (for TAIL on REST
                        collect (COND ((AND (CDR TAIL) (LISTP (CAR TAIL)))
                                       (CONS (\RENAMEDDATA (CAAR TAIL)) (\RENAMEDFORMS (CDAR TAIL))))
                                      (T (\RENAMEDFORM (CAR TAIL)))))))
      ((fetch ffetch replace freplace /replace)
       (CONS (\RENAMEDPATH FIRST) (\RENAMEDFORMS REST T)))
      ((create type? with initrecord)
       (LET ((\WITHFIELDS (APPEND (AND (EQ HEAD 'with) (RECORDFIELDNAMES FIRST)) \WITHFIELDS)))
         (CONS (\RENAMEDAS FIRST '(RECORDS))
               (for TAIL on REST
                  collect (COND ((AND (EQ HEAD 'create) (EQ (CADR TAIL) '_))
                                 (\RENAMEDAS (CAR TAIL) '(FIELDS)))
                                (T (\RENAMEDFORM (CAR TAIL))))))))
      (\RENAMEDFORMS (CONS FIRST REST) (OR (\TRANSLATORFOR HEAD) (NOT (\EVALUATESP HEAD)))))))

(\RENAMEDCLAUSE
  (LAMBDA (X)
    (COND ((LISTP X) (\RENAMEDFORMS X)) (T (\RENAMEDFORM X)))))

(\RENAMEDPATH
  (LAMBDA (FIELD)
    (LET ((PATH (COND ((LITATOM FIELD) (\FIELDPATH FIELD)) (T FIELD))))
      (COND ((NLISTP PATH) (\RENAMEDAS PATH '(FIELDS)))
            ((NOT (MEMB \OLDNAME PATH)) FIELD)
            (T (for TAIL on PATH
                  collect (\RENAMEDAS (CAR TAIL)
                                      (COND ((AND (CDR TAIL) (EQ TAIL PATH) (RECLOOK (CAR TAIL))) '(RECORDS))
                                            (T '(FIELDS))))))))))
)
