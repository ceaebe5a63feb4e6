(* The record operations fetch, replace, type? and with, and the search for a field's data path.)

(GLOBALVARS \PARSEDRECORDS RECORDWORDS)
(SPECVARS \CLVARS \CLDECLS)

(\FIELDS FETCHFORM (WORD FIELD OF . OPERAND))

(DEFINEQ

(RECORDTRAN
  (LAMBDA (FORM)
    (* Translates FORM, which begins with a record word.)
    (LET* ((VARIANT (FASSOC (\CLWORD (CAR FORM)) RECORDWORDS))
           (WORD (OR (RECORDWORD.PLAIN VARIANT) (\CLWORD (CAR FORM))))
           (\CLDECLS (\DECLARATIONSFOR VARIANT)))
      (CLISPTRAN FORM
                 (SELECTQ WORD
                   ((fetch replace) (\ACCESSTRAN FORM (EQ WORD 'replace)))
                   (create (\CREATETRAN FORM))
                   (type? (\TYPETRAN FORM))
                   (with (\WITHTRAN FORM))
                   (initrecord (CONS 'PROGN (\INITFORMS (\NAMEDRECORD (CADR FORM) FORM))))
                   (\CLFAIL "not a record operation" NIL FORM))))))

(\FINDWORD
  (LAMBDA (WORD ITEMS)
    (for REST on ITEMS thereis (EQ (\CLWORD (CAR REST)) WORD))))

(\ACCESSTRAN
  (LAMBDA (FORM STOREFLG)
    (LET* ((STEPS (\FIELDSTEPS (CDR FORM) FORM))
           (OF (if (EQ (\CLWORD (FETCHFORM.OF FORM)) 'of) then (FETCHFORM.OF FORM)))
           (ITEMS (if OF then (FETCHFORM.OPERAND FORM) else (CDDR FORM)))
           (WITH (AND STOREFLG (OR (\FINDWORD 'with ITEMS) (\CLFAIL "missing WITH" NIL FORM))))
           (DATUM (\CLFORM (LDIFF ITEMS WITH) FORM))
           (VALUE (AND WITH (\CLFORM (CDR WITH) FORM))))
      (\REWRITE FORM `(,(CAR FORM) ,(CADR FORM) ,@(MKLIST OF) ,DATUM ,@(AND WITH (LIST (CAR WITH) VALUE))))
      (if WITH then (\REPLACEFORM STEPS DATUM VALUE FORM) else (\FETCHFORM STEPS DATUM)))))

(\FETCHFORM
  (LAMBDA (STEPS DATUM)
    (for STEP in STEPS
       do (SETQ DATUM (if (NLISTP STEP) then (\CXR STEP DATUM)
                        else (\BINDONCE '(DATUM) (LIST DATUM) (\STEPFORM STEP (RECSTEP.GET STEP))))))
    DATUM))

(\REPLACEFORM
  (LAMBDA (STEPS DATUM VALUE FORM)
    (LET ((STEP (CAR (LAST STEPS))))
      (SETQ DATUM (\FETCHFORM (LDIFF STEPS (LAST STEPS)) DATUM))
      (if (NULL STEP) then (\STOREFORM DATUM VALUE T)
        elseif (NLISTP STEP) then (\STOREFORM (\CXR STEP DATUM) VALUE T)
        elseif (RECSTEP.PUT STEP)
          then (\BINDONCE '(DATUM NEWVALUE) (LIST DATUM VALUE) (\STEPFORM STEP (RECSTEP.PUT STEP)))
        else (\CLFAIL "REPLACE not defined for this field" (CADR FORM) FORM)))))

(\STEPFORM
  (LAMBDA (STEP FORM)
    (* FORM, one of the two in STEP, as the declarations in force would have it.)
    (if (NOT (RECSTEP.USER STEP)) then (CONS (\DECLARED (CAR FORM)) (CDR FORM))
      elseif (EQ (RECSTEP.USER STEP) 'CACCESSFNS)
        then (\OPTIONFORM (LIST (EVALA FORM '((DATUM . DATUM) (NEWVALUE . NEWVALUE)))) '(DATUM NEWVALUE))
      elseif (FMEMB (CAR (LISTP FORM)) '(STANDARD FAST UNDOABLE))
        then (\STEPFORM STEP (OR (LISTGET FORM (SELECTQ (\DECLARED 'RPLACA)
                                                 (FRPLACA 'FAST)
                                                 (/RPLACA 'UNDOABLE)
                                                 'STANDARD))
                                 (LISTGET FORM 'STANDARD)))
      else (\OPTIONFORM (LIST FORM) '(DATUM NEWVALUE)))))

(\OPTIONFORM
  (LAMBDA (ITEMS VARS)
    (* The form that ITEMS, a piece of a declaration, spell when VARS are variables.)
    (LET ((\CLVARS (APPEND VARS \CLVARS)))
      (MKPROGN (\CODEOF (\CLFORMS (COPY ITEMS)))))))

(\FIELDPATH
  (LAMBDA (NAME)
    (* A.B.C as the list (A B C), unless it is a field's own name.)
    (if (AND (STRPOS "." NAME 2) (NOT (\FIELDP NAME)))
        then (LET ((AT (STRPOS "." NAME 2)))
               (CONS (SUBATOM NAME 1 (SUB1 AT)) (MKLIST (\FIELDPATH (SUBATOM NAME (ADD1 AT))))))
      else NAME)))

(\FIELDP
  (LAMBDA (NAME)
    (for R in (APPEND (\LOCALRECORDS) \PARSEDRECORDS) thereis (\HASFIELD R NAME))))

(\FIELDPATHP
  (LAMBDA (NAME)
    (for PART inside (\FIELDPATH NAME) always (OR (\FIELDP PART) (\FINDRECORD PART)))))

(\FIELDSTEPS
  (LAMBDA (TAIL FORM)
    (* The steps to the field or data path that is the CAR of TAIL. Local declarations come first.)
    (LET* ((PATH (MKLIST (if (LITATOM (CAR TAIL)) then (\FIELDPATH (CAR TAIL)) else (CAR TAIL))))
           (LOCAL (\LOCALRECORDS))
           (WAYS (OR (\WAYSTO PATH LOCAL) (\WAYSTO PATH (APPEND LOCAL \PARSEDRECORDS)))))
      (if (CDR WAYS)
          then (\CLFAIL (if (CDR PATH) then "ambiguous data path"
                          else "ambiguous record field") (CAR TAIL) FORM)
        elseif WAYS then (CAR WAYS)
        elseif (\RESPELLFIELD TAIL PATH) then (\FIELDSTEPS TAIL FORM)
        else (if (CDR PATH) then (\CLFAIL "no such record path" (CAR TAIL) FORM)
               else (\CLFAIL "undefined field name" (AND (NULL FORM) (CAR TAIL)) FORM))))))

(\RESPELLFIELD
  (LAMBDA (TAIL PATH)
    (LET* ((NAME (CAR (LAST PATH)))
           (NEW (AND NAME (LITATOM NAME) (NOT (\FIELDP NAME))
                     (\RESPELL NAME (for R in (APPEND (\LOCALRECORDS) \PARSEDRECORDS)
                                       join (MAPCAR (\ALLPLACES R) (FUNCTION CAR)))))))
      (AND NEW (\DWIMRPLACA TAIL (if (CDR PATH) then (SUBST NEW NAME PATH) else NEW))))))

(\WAYSTO
  (LAMBDA (PATH RECORDS)
    (* The different lists of steps that PATH, a list of record and field names, can mean.)
    (LET ((WAYS (OR (AND (CDR PATH)
                         (for R in RECORDS when (EQ (REC.NAME R) (CAR PATH))
                            do (RETURN (\WAYSWITHIN R (CDR PATH) (LIST R)))))
                    (for R in RECORDS when (\HASFIELD R (CAR PATH)) join (\WAYSWITHIN R PATH (LIST R))))))
      (INTERSECTION WAYS WAYS))))

(\WAYSWITHIN
  (LAMBDA (R PATH SEEN)
    (* Ways from a datum of R along PATH. A name that R lacks is sought in the records named for R's fields.)
    (LET* ((PLACES (\ALLPLACES R))
           (PLACE (FASSOC (CAR PATH) PLACES)))
      (if (NULL PLACE)
          then (for PLACE in PLACES bind INNER
                  when (AND (SETQ INNER (\FINDRECORD (RECPLACE.FIELD PLACE))) (NOT (FMEMB INNER SEEN)))
                  join (\PREFIXED (RECPLACE.STEPS PLACE) (\WAYSWITHIN INNER PATH (CONS INNER SEEN))))
        elseif (NULL (CDR PATH)) then (LIST (RECPLACE.STEPS PLACE))
        else (\PREFIXED (RECPLACE.STEPS PLACE)
                        (OR (for INNER in (NCONC1 (\SUBSFOR R (CAR PATH)) (\FINDRECORD (CAR PATH)))
                               when (AND INNER (SETQ $$VAL (\WAYSWITHIN INNER (CDR PATH) (LIST INNER))))
                               do (RETURN $$VAL))
                            (\WAYSTO (CDR PATH) (APPEND (\LOCALRECORDS) \PARSEDRECORDS))))))))

(\SUBSFOR
  (LAMBDA (R FIELD)
    (for SUB in (REC.SUBS R)
       join (if (EQ (REC.NAME SUB) FIELD) then (LIST SUB) else (\SUBSFOR SUB FIELD)))))

(\PREFIXED
  (LAMBDA (STEPS WAYS)
    (for WAY in WAYS collect (APPEND STEPS WAY))))

(\TYPETRAN
  (LAMBDA (FORM)
    (LET ((R (\NAMEDRECORD (CADR FORM) FORM))
          (DATUM (\CLFORM (CDDR FORM) FORM)))
      (\REWRITE FORM (LIST (CAR FORM) (REC.NAME R) DATUM))
      (\BINDONCE '(DATUM) (LIST DATUM) (\TYPETEST R FORM)))))

(\TYPETEST
  (LAMBDA (R FORM)
    (LET ((OWN (CDR (\RECORDOPTION R '\TYPE?)))
          (NAME (KWOTE (REC.NAME R)))
          (FIELDS (\SHAPE (\RECORDFIELDS R))))
      (if OWN then (\OPTIONFORM (if (CDR OWN) then OWN else (LIST (\ACCESSFORM (CAR OWN) '(DATUM)))) '(DATUM))
        else (SELECTQ (REC.KIND R)
               (TYPERECORD `(EQ (CAR (LISTP DATUM)) ,NAME))
               (DATATYPE `(TYPENAMEP DATUM ,NAME))
               (ARRAYRECORD '(ARRAYP DATUM))
               (ATOMRECORD '(LITATOM DATUM))
               (PROPRECORD `(\KEYSAMONG DATUM ',FIELDS))
               (ASSOCRECORD `(\KEYSAMONG DATUM ',FIELDS T))
               (\CLFAIL "TYPE? not defined for this record" (REC.NAME R) FORM))))))

(\KEYSAMONG
  (LAMBDA (X FIELDS ALISTFLG)
    (* Run by type?: true if X is a property list, or an association list, whose keys are all among FIELDS.)
    (AND (LISTP X)
         (if ALISTFLG then (for PAIR in X always (FMEMB (CAR (LISTP PAIR)) FIELDS))
           else (for KEY in X by (CDDR KEY) always (FMEMB KEY FIELDS))))))

(\WITHTRAN
  (LAMBDA (FORM)
    (* (with record datum . forms): in the forms, each field is a variable.)
    (LET* ((R (\NAMEDRECORD (CADR FORM) FORM))
           (END (\OPERANDEND (CDDR FORM)))
           (DATUM (\CLFORM (LDIFF (CDDR FORM) END) FORM))
           (FIELDS (MAPCAR (\ALLPLACES R) (FUNCTION CAR)))
           (VAR (bind NAME for I from 1 repeatwhile (FMEMB (SETQ NAME (PACK* "$$WITH" I)) \CLVARS)
                   do NIL finally (RETURN NAME)))
           (\CLVARS `(,VAR ,@FIELDS ,@\CLVARS))
           (BODY (\CLFORMS END)))
      (\REWRITE FORM `(,(CAR FORM) ,(REC.NAME R) ,DATUM ,@BODY))
      `((LAMBDA (,VAR)
          ,@(\WALKEDALL (\SUBSTFORMS (for FIELD in FIELDS
                                        collect `(,FIELD fetch (,(REC.NAME R) ,FIELD) of ,VAR))
                                     BODY)))
        ,DATUM))))

(RECORDACCESS
  (LAMBDA (FIELD DATUM DEC TYPE NEWVALUE)
    (* Fetches FIELD of DATUM, or replaces it with NEWVALUE if TYPE is REPLACE. DEC is the declaration, if it
       matters.)
    (EVAL (\RECORDACCESSFORM FIELD (KWOTE DATUM) DEC TYPE (KWOTE NEWVALUE)))))

(RECORDACCESSFORM
  (LAMBDA (FIELD DATUM TYPE NEWVALUE)
    (* The form for the fetch or replace, with DATUM and NEWVALUE as forms.)
    (\RECORDACCESSFORM FIELD DATUM NIL TYPE NEWVALUE)))

(\RECORDACCESSFORM
  (LAMBDA (FIELD DATUM DEC TYPE NEWVALUE)
    (LET ((STEPS (OR (AND DEC (CAR (\WAYSTO (MKLIST FIELD) (LIST (\RECORDOF DEC)))))
                     (\FIELDSTEPS (LIST FIELD))))
          (\CLDECLS (AND (EQ (U-CASE TYPE) '/REPLACE) '(UNDOABLE))))
      (SELECTQ (U-CASE TYPE)
        ((NIL FETCH FFETCH) (\FETCHFORM STEPS DATUM))
        ((REPLACE FREPLACE /REPLACE) (\REPLACEFORM STEPS DATUM NEWVALUE (LIST TYPE FIELD)))
        (\CLFAIL "not FETCH or REPLACE:" TYPE)))))
)

(\DEFWORDS 'RECORDTRAN '(fetch ffetch replace freplace /replace create type? with initrecord))
(\DEFWORDS 'RECORDWORD '(of using copying reusing smashing))
