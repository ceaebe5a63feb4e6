(* (create record field _ form ... using datum).
   The forms that the user gives are replaced by the variables $$1, $$2 and so on while the
   translation is built. \BINDONCE then puts them back, keeping the order in which they were written.)

(SPECVARS \CLVARS \CLDECLS \GIVEN \PLACED \MODEL)

(DEFINEQ

(\CREATETRAN
  (LAMBDA (FORM)
    (LET* ((R (\NAMEDRECORD (CADR FORM) FORM))
           (PARTS (\CREATEPARTS (CDDR FORM) (MAPCAR (\ALLPLACES R) (FUNCTION CAR)) FORM))
           (ARGS (\CODEOF PARTS))
           (VARS (for ARG in ARGS as I from 1 collect (PACK* "$$" I)))
           \GIVEN \PLACED \MODEL SOURCE)
      (for ARG in ARGS as VAR in VARS
         do (if (EQ (CADR ARG) '_)
                then (if (FASSOC (CAR ARG) \GIVEN) then (\CLFAIL "field occurs twice" (CAR ARG) FORM))
                     (push \GIVEN (CONS (\REALFIELD R (CAR ARG)) VAR))
              elseif \MODEL then (\CLFAIL "more than one of USING, REUSING, COPYING and SMASHING" NIL FORM)
              else (SETQ \MODEL (\CLWORD (CAR ARG)))
                   (SETQ SOURCE VAR)))
      (\REWRITE FORM `(,(CAR FORM) ,(REC.NAME R)
                       ,@(for PART in PARTS join (if (\COMMENTP PART) then (LIST PART) else (APPEND PART)))))
      (\BINDONCE VARS (for ARG in ARGS collect (CAR (LAST ARG))) (\CREATION R SOURCE FORM)))))

(\REALFIELD
  (LAMBDA (R FIELD)
    (OR (for OPTION in (REC.OPTIONS R) when (AND (EQ (CAR OPTION) '\SYNONYM) (EQ (CADR OPTION) FIELD))
           do (RETURN (CDDR OPTION)))
        FIELD)))

(\CREATEPARTS
  (LAMBDA (ITEMS FIELDS FORM)
    (* ITEMS as a list of (field _ form), (using form) and comments.)
    (bind START END while (LISTP ITEMS)
       collect (if (\COMMENTP (CAR ITEMS)) then (pop ITEMS)
                 else (if (\MODELWORDP (CAR ITEMS))
                          then (SETQ START (LIST (pop ITEMS)))
                        elseif (SETQ START (\SPLITARROW ITEMS))
                          then (SETQ ITEMS (CDR START))
                               (SETQ START (LIST (OR (CAR (FMEMB (CAR START) FIELDS))
                                                     (\RESPELL (CAR START) FIELDS)
                                                     (\CLFAIL "undefined field name" (CAR START) FORM))
                                                 '_))
                        else (\CLFAIL "missing _" NIL FORM))
                      (SETQ END (\OPERANDEND ITEMS))
                      (until (OR (NLISTP END) (\COMMENTP (CAR END)) (\MODELWORDP (CAR END)) (\SPLITARROW END))
                         do (SETQ END (\OPERANDEND END)))
                      (PROG1 (NCONC1 START (\CLFORM (LDIFF ITEMS END) FORM))
                             (SETQ ITEMS END))))))

(\MODELWORDP
  (LAMBDA (X)
    (FMEMB (\CLWORD X) '(using copying reusing smashing))))

(\GIVENWITHIN
  (LAMBDA (R)
    (for PAIR in \GIVEN thereis (\HASFIELD R (CAR PAIR)))))

(\CREATABLEP
  (LAMBDA (R)
    (OR (\RECORDOPTION R '\CREATE)
        (NOT (FMEMB (REC.KIND R) '(ACCESSFNS CACCESSFNS ATOMRECORD HASHLINK BLOCKRECORD SYNONYM))))))

(\CREATION
  (LAMBDA (R SOURCE FORM)
    (* The form that makes a datum of R. SOURCE is a form for the model that \MODEL takes values from, or
       NIL.)
    (LET* ((OWN (CDR (\RECORDOPTION R '\CREATE)))
           (FIELDS (MAPCAR (REC.PLACES R) (FUNCTION CAR)))
           (NEW (if (\RECORDOPTION R '\LACKS)
                    then (\CLFAIL "undefined record name" (CDR (\RECORDOPTION R '\LACKS)) FORM)
                  elseif (AND SOURCE (EQ \MODEL 'smashing)) then (\FILLED R SOURCE NIL T)
                  elseif OWN then (\OWNCREATION R (\OPTIONFORM (\CREATEFORMS OWN SOURCE) (CONS 'DATUM FIELDS))
                                                FIELDS SOURCE)
                  elseif (OR (\CREATABLEP R) (EQ (REC.KIND R) 'ATOMRECORD)) then (\USUALCREATION R SOURCE)
                  else (\CLFAIL "CREATE not defined for this record" (REC.KIND R) FORM))))
      (\STORING NEW (\LATESTORES R NIL SOURCE)))))

(\CREATEFORMS
  (LAMBDA (FORMS SOURCE)
    (* The FORMS of a CREATE option as they are; for a CCREATE, the value that they give.)
    (if (EQ (CAR (LISTP (CAR FORMS))) '\COMPUTED)
        then (LIST (\PROGV 'CCREATE '(FIELDS.IN.CREATE USINGTYPE USINGEXPR)
                           (LIST (for PAIR in \GIVEN collect (LIST (CAR PAIR) (CDR PAIR))) \MODEL SOURCE)
                           (CDAR FORMS)))
      else FORMS)))

(\OWNCREATION
  (LAMBDA (R BODY FIELDS SOURCE)
    (* The declaration's own CREATE form. The fields in it stand for their values, and DATUM for the usual
       creation.)
    (LET ((USED (for FIELD in FIELDS when (\USES (LIST FIELD) BODY) collect FIELD)))
      (if (\USES '(DATUM) BODY)
          then (\BINDONCE (CONS 'DATUM USED)
                          (CONS (\USUALCREATION R SOURCE) (for FIELD in USED
                                                             collect (\FIELDVALUE R FIELD SOURCE)))
                          BODY)
        else (\BINDONCE USED (for FIELD in USED collect (\FIELDVALUE R FIELD SOURCE)) BODY)))))

(\USUALCREATION
  (LAMBDA (R SOURCE)
    (LET ((FIELDS (\SHAPE (\RECORDFIELDS R))))
      (SELECTQ (REC.KIND R)
        (RECORD (\LISTCREATION R FIELDS SOURCE SOURCE))
        (TYPERECORD (\CONSFORM (KWOTE (REC.NAME R))
                               (\LISTCREATION R FIELDS (AND SOURCE (\CXR 'D SOURCE)) SOURCE)))
        ((PROPRECORD ASSOCRECORD)
         (if (OR (NULL SOURCE) (EQ \MODEL 'reusing)) then (\KEYEDCREATION R FIELDS SOURCE)
           else (\STORING (if (EQ \MODEL 'copying) then (LIST 'COPYALL SOURCE)
                            elseif (EQ (REC.KIND R) 'PROPRECORD) then (LIST 'APPEND SOURCE)
                            else (LIST '\COPYPAIRS SOURCE))
                          (for PLACE in (REC.PLACES R) when (\CHANGEDWITHIN R (RECPLACE.FIELD PLACE))
                             collect (LIST (RECPLACE.STEPS PLACE)
                                           (\FIELDVALUE R (RECPLACE.FIELD PLACE) SOURCE))))))
        (ARRAYRECORD (\FILLED R (LIST 'ARRAY (LENGTH FIELDS)) SOURCE))
        (ARRAYBLOCK (LET ((LAYOUT (\BLOCKLAYOUT R)))
                      (\FILLED R (LIST 'ARRAY (BLOCKLAYOUT.WORDS LAYOUT) (BLOCKLAYOUT.UNBOXED LAYOUT))
                               SOURCE)))
        (ATOMRECORD (\FILLED R '(GENSYM) SOURCE))
        (DATATYPE (\FILLED R `(NCREATE ',(REC.NAME R)) SOURCE))
        NIL))))

(\FIELDVALUE
  (LAMBDA (R FIELD SOURCE)
    (* The form for one of R's own fields in a new datum.)
    (LET ((OLD (AND SOURCE (\FETCHFORM (CDR (FASSOC FIELD (REC.PLACES R))) SOURCE)))
          (SUB (for SUB in (REC.SUBS R) thereis (AND (EQ (REC.NAME SUB) FIELD) (\CREATABLEP SUB)))))
      (push \PLACED FIELD)
      (if (FASSOC FIELD \GIVEN) then (CDR (FASSOC FIELD \GIVEN))
        elseif (AND SUB (OR (\GIVENWITHIN SUB)
                            (if SOURCE then (NEQ \MODEL 'reusing) else (NOT (\RECORDOPTION R FIELD)))))
          then (\CREATION (\INHERITING SUB R) OLD)
        elseif SOURCE then (\OLDVALUE OLD)
        else (\DEFAULTFORM R FIELD)))))

(\INHERITING
  (LAMBDA (SUB R)
    (* A copy of SUB that also has the defaults which R gives to SUB's fields.)
    (SETQ SUB (APPEND SUB))
    (\STORE (REC.OPTIONS SUB)
            (APPEND (for OPTION in (REC.OPTIONS R) when (\HASFIELD SUB (CAR OPTION)) collect OPTION)
                    (REC.OPTIONS SUB)))
    SUB))

(\OLDVALUE
  (LAMBDA (FORM)
    (if (EQ \MODEL 'copying) then (LIST 'COPYALL FORM) else FORM)))

(\DEFAULTFORM
  (LAMBDA (R FIELD)
    (LET ((OPTION (OR (AND FIELD (\RECORDOPTION R FIELD))
                      (AND (\RECORDOPTION R '\SUBRECORD)
                           (\RECORDOPTION (CDR (\RECORDOPTION R '\SUBRECORD)) FIELD))
                      (\RECORDOPTION R 'DEFAULT))))
      (AND OPTION (\OPTIONFORM (CDR OPTION))))))

(\CONSFORM
  (LAMBDA (HEAD TAIL)
    (if (NULL TAIL) then (LIST 'LIST HEAD)
      elseif (EQ (CAR (LISTP TAIL)) 'LIST) then `(LIST ,HEAD ,@(CDR TAIL))
      else (LIST 'CONS HEAD TAIL))))

(\LISTCREATION
  (LAMBDA (R SHAPE OLD SOURCE)
    (* OLD is the form for the part of the model that SHAPE describes.)
    (if (AND OLD SHAPE (EQ \MODEL 'reusing) (NEQ OLD SOURCE) (NOT (\CHANGEDWITHIN R SHAPE))) then OLD
      elseif (LISTP SHAPE)
        then (\CONSFORM (if (CAR SHAPE) then (\LISTCREATION R (CAR SHAPE) (AND OLD (\CXR 'A OLD)) SOURCE)
                          elseif OLD then (\OLDVALUE (\CXR 'A OLD))
                          else (\DEFAULTFORM R))
                        (\LISTCREATION R (CDR SHAPE) (AND OLD (\CXR 'D OLD)) SOURCE))
      elseif SHAPE then (\FIELDVALUE R SHAPE SOURCE)
      elseif OLD then (\OLDVALUE OLD))))

(\CHANGEDWITHIN
  (LAMBDA (R SHAPE)
    (if (LISTP SHAPE) then (OR (\CHANGEDWITHIN R (CAR SHAPE)) (\CHANGEDWITHIN R (CDR SHAPE)))
      else (AND SHAPE (OR (FASSOC SHAPE \GIVEN) (SOME (\SUBSFOR R SHAPE) (FUNCTION \GIVENWITHIN)))))))

(\KEYEDCREATION
  (LAMBDA (R FIELDS SOURCE)
    (* Fields that are NIL are left out, but the list is never empty, since replace must be able to add to
       it.)
    (LET* ((REUSING (AND SOURCE (EQ \MODEL 'reusing)))
           (GIVEN (for FIELD in FIELDS when (FASSOC FIELD \GIVEN) collect FIELD))
           (PAIRS (for FIELD in (APPEND GIVEN (LDIFFERENCE FIELDS GIVEN)) bind VALUE
                     when (if REUSING
                              then (AND (\CHANGEDWITHIN R FIELD) (SETQ VALUE (\FIELDVALUE R FIELD SOURCE)))
                            else (SETQ VALUE (\FIELDVALUE R FIELD SOURCE)))
                     collect (LIST (KWOTE FIELD) VALUE))))
      (if (NOT (OR PAIRS REUSING)) then (SETQ PAIRS (LIST (LIST (KWOTE (CAR FIELDS)) NIL))))
      (SETQ PAIRS (if (EQ (REC.KIND R) 'PROPRECORD) then (APPLY (FUNCTION APPEND) PAIRS)
                    else (for PAIR in PAIRS collect (CONS 'CONS PAIR))))
      (if REUSING then (\CONSES PAIRS SOURCE) else (CONS 'LIST PAIRS)))))

(\COPYPAIRS
  (LAMBDA (ALIST)
    (* Run by create: a copy of the association list and of its pairs.)
    (for PAIR in ALIST collect (CONS (CAR PAIR) (CDR PAIR)))))

(\FILLED
  (LAMBDA (R NEW SOURCE ALLFLG)
    (* NEW, with a store into each field that has a value. ALLFLG stores NIL or zero into the others.)
    (\STORING NEW
              (for PLACE in (REC.PLACES R) bind VALUE
                 when (OR (SETQ VALUE (OR (\FIELDVALUE R (RECPLACE.FIELD PLACE) SOURCE)
                                          (AND ALLFLG (\NUMBERFIELDP R (RECPLACE.FIELD PLACE)) 0)))
                          ALLFLG)
                 collect (LIST (RECPLACE.STEPS PLACE) VALUE)))))

(\NUMBERFIELDP
  (LAMBDA (R FIELD)
    (AND (FMEMB (REC.KIND R) '(DATATYPE ARRAYBLOCK BLOCKRECORD))
         (for X in (\CODEOF (\RECORDFIELDS R)) as SPEC in (\FIELDSPECS R)
            thereis (AND (EQ (CAR (LISTP X)) FIELD) (NOT (FMEMB SPEC '(POINTER FLAG))))))))

(\LATESTORES
  (LAMBDA (R STEPS SOURCE)
    (* A (steps value) for each field that has a value but that creation did not place, as one behind a
       HASHLINK.)
    (NCONC (for PLACE in (REC.PLACES R) bind VALUE unless (FMEMB (RECPLACE.FIELD PLACE) \PLACED)
              when (SETQ VALUE (OR (CDR (FASSOC (RECPLACE.FIELD PLACE) \GIVEN))
                                   (if (AND SOURCE (EQ (REC.KIND R) 'HASHLINK) (NEQ \MODEL 'smashing))
                                       then (\OLDVALUE (\FETCHFORM (APPEND STEPS (RECPLACE.STEPS PLACE))
                                                                   SOURCE))
                                     elseif (AND (NULL SOURCE) (\RECORDOPTION R (RECPLACE.FIELD PLACE)))
                                       then (\DEFAULTFORM R (RECPLACE.FIELD PLACE)))))
              collect (push \PLACED (RECPLACE.FIELD PLACE))
                      (LIST (APPEND STEPS (RECPLACE.STEPS PLACE)) VALUE))
           (for SUB in (REC.SUBS R)
              when (OR (NOT (\CREATABLEP SUB)) (\GIVENWITHIN SUB))
              join (\LATESTORES (\INHERITING SUB R)
                                (APPEND STEPS (CDR (FASSOC (REC.NAME SUB) (REC.PLACES R))))
                                SOURCE)))))

(\STORING
  (LAMBDA (NEW STORES)
    (if STORES
        then `((LAMBDA ($$NEW)
                 ,@(for STORE in STORES
                      collect (LET ((\CLDECLS (APPEND \CLDECLS '(STANDARD))))
                                (\REPLACEFORM (CAR STORE) '$$NEW (CADR STORE))))
                 $$NEW)
               ,NEW)
      else NEW)))
)
