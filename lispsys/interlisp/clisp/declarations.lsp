(* Record declarations, and what CLISP learns from them.
   A declaration is parsed once into a REC, which keeps it as written and as \PLAINDECLARATION gives it:
     places   is ((field step...) ...): how to get from a datum to each of its own fields
     subs     are its parsed subdeclarations, each named for the field that it elaborates
     options  is an association list of defaults, and of \CREATE, \TYPE? and \INIT forms.
   A step is A or D (CAR or CDR), or a list (get put) of two forms in DATUM and NEWVALUE.)

(GLOBALVARS USERRECLST CLISPRECORDTYPES RECORDCHANGEFN \PARSEDRECORDS \LASTLOCALRECORD DFNFLG)
(SPECVARS \CLDECLS \CLVARS \INCLUDING)

(\FIELDS REC (KIND NAME PLACES SUBS OPTIONS DECLARATION PLAIN))
(\FIELDS RECDECL (KIND NAME FIELDS . OPTIONS))
(\FIELDS RECPLACE (FIELD . STEPS))
(\FIELDS RECSTEP (GET PUT USER))
(\FIELDS ACCESSFIELD (NAME GET PUT))
(\FIELDS FIELDSPEC (TYPE LOW HIGH))

(\FIELDS BLOCKLAYOUT (PLACES WORDS UNBOXED))

(DEFINEQ

(TYPERECORD
  (NLAMBDA NAME&FIELDS
    (* Declares a list record whose first element is its name.)
    (\DECLARERECORD 'TYPERECORD NAME&FIELDS)))

(PROPRECORD
  (NLAMBDA NAME&FIELDS
    (* Declares a record kept as a property list.)
    (\DECLARERECORD 'PROPRECORD NAME&FIELDS)))

(ASSOCRECORD
  (NLAMBDA NAME&FIELDS
    (* Declares a record kept as an association list.)
    (\DECLARERECORD 'ASSOCRECORD NAME&FIELDS)))

(ATOMRECORD
  (NLAMBDA NAME&FIELDS
    (* Declares a record whose fields are properties of an atom.)
    (\DECLARERECORD 'ATOMRECORD NAME&FIELDS)))

(ARRAYRECORD
  (NLAMBDA NAME&FIELDS
    (* Declares a record whose fields are the elements of an array.)
    (\DECLARERECORD 'ARRAYRECORD NAME&FIELDS)))

(HASHLINK
  (NLAMBDA NAME&FIELDS
    (* Declares a field that a hash array attaches to any datum.)
    (\DECLARERECORD 'HASHLINK NAME&FIELDS)))

(HASHRECORD
  (NLAMBDA NAME&FIELDS
    (* An older name for HASHLINK.)
    (\DECLARERECORD 'HASHRECORD NAME&FIELDS)))

(DATATYPE
  (NLAMBDA NAME&FIELDS
    (* Declares a record that is a new data type.)
    (\DECLARERECORD 'DATATYPE NAME&FIELDS)))

(ACCESSFNS
  (NLAMBDA NAME&FIELDS
    (* Declares fields that the user's own forms or functions read and write.)
    (\DECLARERECORD 'ACCESSFNS NAME&FIELDS)))

(\DECLARERECORD
  (LAMBDA (KIND REST)
    (LET* ((DECLARATION (CONS (OR KIND (CAR (FMEMB (CAAR (\FRAMES 1)) CLISPRECORDTYPES)) 'RECORD) REST))
           (SPECS (AND (EQ KIND 'DATATYPE) (LITATOM (CAR REST)) (GETFIELDSPECS (CAR REST))))
           (NEW (\PARSERECORD DECLARATION))
           (OLD (for R in \PARSEDRECORDS thereis (\SAMERECORDP R NEW)))
           (NAME (REC.NAME NEW)))
      (if (AND SPECS (NEQ DFNFLG T) (NOT (EQUAL SPECS (GETFIELDSPECS NAME))))
          then (\DWIMPRINT (LIST 'datatype NAME 'redeclared) T))
      (if (NOT (AND OLD (EQUAL (REC.DECLARATION OLD) DECLARATION)))
          then (if OLD then (if (NEQ DFNFLG T) then (\DWIMPRINT (LIST 'record NAME 'redeclared) T))
                            (\FORGETRECORD OLD))
               (\UNDOABLY 'SETTOPVAL '\PARSEDRECORDS (CONS NEW \PARSEDRECORDS))
               (\UNDOABLY 'SETTOPVAL 'USERRECLST (CONS DECLARATION USERRECLST))
               (\REPARSEUSERS NAME)
               (\NOTECHANGE NAME 'RECORDS (NULL OLD))
               (if RECORDCHANGEFN
                   then (APPLY* RECORDCHANGEFN NAME (RECORDFIELDNAMES DECLARATION) (AND OLD T))))
      (MAPC (\INITFORMS NEW) (FUNCTION EVAL))
      NAME)))

(CHANGERECORD
  (LAMBDA (RNAME RFIELDS OLDFLG)
    (* The first value of RECORDCHANGEFN. OLDFLG says that the record RNAME has changed, and then the
       translations are dropped, to be made again when they are needed.)
    (AND OLDFLG (\FORGETTRANSLATIONS))
    NIL))

(\REPARSEUSERS
  (LAMBDA (NAME)
    (* The record NAME has been declared, so those that have it as a SUBRECORD are parsed again.)
    (if (for R in \PARSEDRECORDS thereis (\INCLUDESP R NAME))
        then (\UNDOABLY 'SETTOPVAL '\PARSEDRECORDS
                        (for R in \PARSEDRECORDS
                           collect (if (\INCLUDESP R NAME) then (\PARSERECORD (REC.DECLARATION R)) else R)))
             (\FORGETTRANSLATIONS))))

(\INCLUDESP
  (LAMBDA (R NAME)
    (for OPTION in (REC.OPTIONS R)
       thereis (SELECTQ (CAR OPTION)
                 ((\INCLUDES \LACKS) (EQ (CDR OPTION) NAME))
                 (\SUBRECORD (\INCLUDESP (CDR OPTION) NAME))
                 NIL)
       finally (OR $$VAL (RETURN (for SUB in (REC.SUBS R) thereis (\INCLUDESP SUB NAME)))))))

(\SAMERECORDP
  (LAMBDA (ONE OTHER)
    (if (REC.NAME ONE) then (EQ (REC.NAME ONE) (REC.NAME OTHER))
      else (EQUAL (CADR (REC.DECLARATION ONE)) (CADR (REC.DECLARATION OTHER))))))

(\FORGETRECORD
  (LAMBDA (R)
    (* Any translation may depend on R, so all are dropped; they are made again when needed.)
    (\UNDOABLY 'SETTOPVAL '\PARSEDRECORDS (for X in \PARSEDRECORDS unless (EQ X R) collect X))
    (\UNDOABLY 'SETTOPVAL 'USERRECLST (for X in USERRECLST unless (EQ X (REC.DECLARATION R)) collect X))
    (\FORGETTRANSLATIONS)))

(\UNDECLARERECORD
  (LAMBDA (NAME)
    (for R in \PARSEDRECORDS when (EQ (REC.NAME R) NAME) do (\FORGETRECORD R))))
(\RECORDOPTION
  (LAMBDA (R KEY)
    (FASSOC KEY (REC.OPTIONS R))))

(\PLAINDECLARATION
  (LAMBDA (DECLARATION)
    (* DECLARATION as (kind name fields . options) of a built-in kind. The name may be NIL.)
    (LET ((KIND (CAR DECLARATION)))
      (if (GETPROP KIND 'USERRECORDTYPE)
          then (\PLAINDECLARATION (APPLY* (GETPROP KIND 'USERRECORDTYPE) DECLARATION))
        elseif (EQ KIND 'HASHRECORD) then (\PLAINDECLARATION (CONS 'HASHLINK (CDR DECLARATION)))
        elseif (EQ KIND 'ACCESSFN) then (\PLAINDECLARATION (CONS 'ACCESSFNS (CDR DECLARATION)))
        elseif (NLISTP (CDR DECLARATION)) then (\CLFAIL "bad record declaration" DECLARATION)
        elseif (LISTP (CADR DECLARATION)) then `(,KIND NIL ,@(CDR DECLARATION))
        elseif (AND (EQ KIND 'HASHLINK) (NULL (CDDR DECLARATION))) then (LIST KIND NIL (CADR DECLARATION))
        elseif (LITATOM (CADR DECLARATION)) then DECLARATION
        else (\CLFAIL "bad record declaration" DECLARATION)))))

(\PARSERECORD
  (LAMBDA (DECLARATION)
    (LET* ((PLAIN (\PLAINDECLARATION DECLARATION))
           (R (LIST (CAR PLAIN) (CADR PLAIN) NIL NIL NIL DECLARATION PLAIN)))
      (\PARSEOPTIONS R (RECDECL.OPTIONS PLAIN))
      (\STORE (REC.PLACES R) (\PLACESOF R))
      (for REST on (REC.PLACES R) when (FASSOC (RECPLACE.FIELD (CAR REST)) (CDR REST))
         do (\CLFAIL "field occurs twice" (RECPLACE.FIELD (CAR REST)) DECLARATION))
      (for X in (RECDECL.OPTIONS PLAIN) when (EQ (CAR (LISTP X)) 'SYNONYM)
         do (for PAIR on (CDR X) by (CDDR PAIR)
               do (for NAME inside (CADR PAIR)
                     do (\ADDOPTION R '\SYNONYM (CONS NAME (CAR PAIR))))))
      R)))

(\RECORDFIELDS
  (LAMBDA (R)
    (* The fields as declared; for a DATATYPE, after those that it inherits.)
    (LET ((FIELDS (RECDECL.FIELDS (REC.PLAIN R)))
          (PARENT (CDR (\RECORDOPTION R '\SUBRECORD))))
      (if (AND PARENT (EQ (REC.KIND R) 'DATATYPE) (EQ (REC.KIND PARENT) 'DATATYPE)
               (NOT (EQMEMB (REC.NAME PARENT) FIELDS)))
          then (APPEND (\RECORDFIELDS PARENT) FIELDS)
        else FIELDS))))

(\ADDOPTION
  (LAMBDA (R KEY VALUE)
    (\STORE (REC.OPTIONS R) (NCONC1 (REC.OPTIONS R) (CONS KEY VALUE)))))

(\PARSEOPTIONS
  (LAMBDA (R ITEMS)
    (* An option's form is kept as the items that spell it, and translated where it is used.)
    (bind X ASSIGNMENT END while (LISTP ITEMS)
       do (SETQ X (CAR ITEMS))
          (if (SETQ ASSIGNMENT (OR (\SPLITARROW ITEMS)
                                   (AND (EQ (CADR ITEMS) '@) (CONS '\TYPE? (CDDR ITEMS)))))
              then (SETQ ITEMS (\OPERANDEND (CDR ASSIGNMENT)))
                   (\ADDOPTION R
                               (if (EQ (CAR ASSIGNMENT) (REC.NAME R)) then '\CREATE else (CAR ASSIGNMENT))
                               (LDIFF (CDR ASSIGNMENT) ITEMS))
            elseif (NLISTP X) then (\CLFAIL "bad record declaration" (REC.DECLARATION R))
            else (pop ITEMS)
                 (SELECTQ (U-CASE (CAR X))
                   (CREATE (\ADDOPTION R '\CREATE (CDR X)))
                   (CCREATE (\ADDOPTION R '\CREATE (LIST (CONS '\COMPUTED (CDR X)))))
                   (TYPE? (\ADDOPTION R '\TYPE? (CDR X)))
                   (INIT (\ADDOPTION R '\INIT (CDR X)))
                   (SUBRECORD (\ADDSUBRECORD R (CADR X) (CDDR X)))
                   ((SYSTEM SYNONYM DECL) NIL)
                   (if (FMEMB (CAR X) CLISPRECORDTYPES)
                       then (\STORE (REC.SUBS R) (NCONC1 (REC.SUBS R) (\PARSERECORD X)))
                     elseif (NOT (\COMMENTP X))
                       then (\CLFAIL "bad record declaration" (REC.DECLARATION R))))))))

(\ADDSUBRECORD
  (LAMBDA (R NAME DEFAULTS)
    (* The record NAME, declared elsewhere, elaborates the field of that name. Until it is declared, R lacks
       it.)
    (if (FMEMB NAME \INCLUDING) then (\CLFAIL "record is its own subrecord" NAME)
      elseif (NOT (\FINDRECORD NAME)) then (\ADDOPTION R '\LACKS NAME)
      else (LET* ((\INCLUDING (CONS NAME \INCLUDING))
                  (SUB (\PARSERECORD (REC.DECLARATION (\FINDRECORD NAME))))
                  (OWN (REC.OPTIONS SUB)))
             (\STORE (REC.OPTIONS SUB) NIL)
             (\PARSEOPTIONS SUB DEFAULTS)
             (\STORE (REC.OPTIONS SUB) (APPEND (REC.OPTIONS SUB) OWN))
             (\ADDOPTION R '\INCLUDES NAME)
             (if (\MENTIONS (LIST NAME) (LIST (\RECORDFIELDS R)))
                 then (\STORE (REC.SUBS R) (NCONC1 (REC.SUBS R) SUB))
               else (\ADDOPTION R '\SUBRECORD SUB))))))

(\PLACESOF
  (LAMBDA (R)
    (LET ((FIELDS (\RECORDFIELDS R)))
      (SELECTQ (REC.KIND R)
        (RECORD (\LISTPLACES (\SHAPE FIELDS)))
        (TYPERECORD (\LISTPLACES (CONS NIL (\SHAPE FIELDS))))
        (ARRAYRECORD (for FIELD in (\SHAPE FIELDS) as I from 1 when FIELD
                        collect `(,FIELD ((ELT DATUM ,I) (SETA DATUM ,I NEWVALUE)))))
        (PROPRECORD (\KEYEDPLACES FIELDS '((LISTGET DATUM 'FIELD) (LISTPUT DATUM 'FIELD NEWVALUE))))
        (ASSOCRECORD (\KEYEDPLACES FIELDS '((CDR (ASSOC 'FIELD DATUM)) (PUTASSOC 'FIELD NEWVALUE DATUM))))
        (ATOMRECORD (\KEYEDPLACES FIELDS '((GETPROP DATUM 'FIELD) (PUTPROP DATUM 'FIELD NEWVALUE))))
        (HASHLINK (LET ((TABLE (AND (CADR (LISTP FIELDS)) (LIST (CADR FIELDS)))))
                    `((,(CAR (MKLIST FIELDS)) ((GETHASH DATUM ,@TABLE) (PUTHASH DATUM NEWVALUE ,@TABLE))))))
        (DATATYPE
         (for FIELD in (\CODEOF FIELDS)
            as DESCRIPTOR in (DECLAREDATATYPE (REC.NAME R) (\FIELDSPECS R))
            when (CAR (MKLIST FIELD))
            collect `(,(CAR (MKLIST FIELD))
                      ((FETCHFIELD ',DESCRIPTOR DATUM) (REPLACEFIELD ',DESCRIPTOR DATUM NEWVALUE)))))
        (SYNONYM (for FIELD inside FIELDS collect (LIST FIELD)))
        ((BLOCKRECORD ARRAYBLOCK) (BLOCKLAYOUT.PLACES (\BLOCKLAYOUT R)))
        ((ACCESSFNS CACCESSFNS)
         (for X in (if (LISTP (CAR FIELDS)) then (\CODEOF FIELDS) else (AND FIELDS (LIST FIELDS)))
            collect `(,(CAR X) (,(\ACCESSFORM (ACCESSFIELD.GET X) '(DATUM))
                                ,(\ACCESSFORM (ACCESSFIELD.PUT X) '(DATUM NEWVALUE))
                                ,(REC.KIND R)))))
        (\CLFAIL "bad record declaration" (REC.DECLARATION R))))))

(\SHAPE
  (LAMBDA (FIELDS)
    (* FIELDS without comments, and with a number n written out as n NILs.)
    (if (NLISTP FIELDS) then FIELDS
      elseif (\COMMENTP (CAR FIELDS)) then (\SHAPE (CDR FIELDS))
      elseif (FIXP (CAR FIELDS)) then (NCONC (to (CAR FIELDS) collect NIL) (\SHAPE (CDR FIELDS)))
      else (CONS (\SHAPE (CAR FIELDS)) (\SHAPE (CDR FIELDS))))))

(\LISTPLACES
  (LAMBDA (SHAPE STEPS)
    (if (LISTP SHAPE)
        then (NCONC (\LISTPLACES (CAR SHAPE) (CONS 'A STEPS)) (\LISTPLACES (CDR SHAPE) (CONS 'D STEPS)))
      elseif (NOT (LITATOM SHAPE)) then (\CLFAIL "bad record field" SHAPE)
      elseif SHAPE then (LIST (CONS SHAPE (REVERSE STEPS))))))

(\KEYEDPLACES
  (LAMBDA (FIELDS STEP)
    (for FIELD in (\CODEOF FIELDS) collect (LIST FIELD (SUBST (KWOTE FIELD) ''FIELD STEP)))))

(\ACCESSFORM
  (LAMBDA (DEFINITION ARGS)
    (* A function's name or LAMBDA becomes a call. (STANDARD x FAST y ...) is left for the translator to
       choose from.)
    (if (NULL DEFINITION) then NIL
      elseif (FMEMB DEFINITION ARGS) then DEFINITION
      elseif (AND (LITATOM DEFINITION) (STRPOS "DATUM" DEFINITION) (NOT (GETD DEFINITION)))
        then (LIST DEFINITION)
      elseif (OR (LITATOM DEFINITION) (EQ (CAR (LISTP DEFINITION)) 'LAMBDA)) then (CONS DEFINITION ARGS)
      elseif (FMEMB (CAR (LISTP DEFINITION)) '(STANDARD FAST UNDOABLE))
        then (for X on DEFINITION by (CDDR X) join (LIST (CAR X) (\ACCESSFORM (CADR X) ARGS)))
      else DEFINITION)))

(\FIELDSPECS
  (LAMBDA (R)
    (for FIELD in (\CODEOF (\RECORDFIELDS R))
       collect (LET ((SPEC (\CODEOF (CDR (LISTP FIELD)))))
                 (if (LISTP (CAR SPEC)) then (SETQ SPEC (CAR SPEC)))
                 (SELECTQ (CAR SPEC)
                   ((NIL POINTER XPOINTER FULLPOINTER) 'POINTER)
                   ((INTEGER FIXP) 'FIXP)
                   ((FLOATING FLOATP REAL) 'FLOATP)
                   (FLAG 'FLAG)
                   (BYTE '(BITS 8))
                   (WORD '(BITS 16))
                   (SIGNEDWORD '(SIGNEDBITS 16))
                   ((BITS SIGNEDBITS) (LIST (CAR SPEC) (FIELDSPEC.LOW SPEC)))
                   (BETWEEN
                    (LIST 'BITS (for N from 1
                                   thereis (ZEROP (LRSH (IDIFFERENCE (FIELDSPEC.HIGH SPEC)
                                                                     (FIELDSPEC.LOW SPEC)) N)))
                          (FIELDSPEC.LOW SPEC)))
                   (\CLFAIL "bad field type" FIELD))))))

(\INITFORMS
  (LAMBDA (R)
    (APPEND (SELECTQ (REC.KIND R)
              (DATATYPE `((/DECLAREDATATYPE ',(REC.NAME R) ',(\FIELDSPECS R))))
              (HASHLINK (LET ((FIELDS (LISTP (\RECORDFIELDS R))))
                          (AND (CADR FIELDS) (LITATOM (CADR FIELDS))
                               `((SETUPHASHARRAY ',(CADR FIELDS) ,(CADDR FIELDS))))))
              NIL)
            (CDR (\RECORDOPTION R '\INIT))
            (for SUB in (REC.SUBS R) join (\INITFORMS SUB)))))

(\RECORDINITFORMS
  (LAMBDA (NAME)
    (* The forms that a file must evaluate before the record NAME is used, even where it is not declared.)
    (LET ((R (\FINDRECORD NAME)))
      (AND R (\INITFORMS R)))))

(SETUPHASHARRAY
  (LAMBDA (ARRAYNAME SIZE)
    (* Gives the variable ARRAYNAME a hash array that can grow, unless it has one.)
    (LET ((OLD (GETTOPVAL ARRAYNAME)))
      (if (OR (HARRAYP OLD) (HARRAYP (CAR (LISTP OLD)))) then OLD
        else (SETTOPVAL ARRAYNAME (LIST (HARRAY (OR SIZE 100))))))))

(\LOCALRECORDS
  (LAMBDA NIL
    (for X in \CLDECLS when (FMEMB (CAR (LISTP X)) CLISPRECORDTYPES)
       collect (OR (AND (EQ X (REC.DECLARATION \LASTLOCALRECORD)) \LASTLOCALRECORD)
                   (PROG1 (SETQ \LASTLOCALRECORD (\PARSERECORD X))
                          (MAPC (\INITFORMS \LASTLOCALRECORD) (FUNCTION EVAL)))))))

(\FINDRECORD
  (LAMBDA (NAME)
    (AND NAME (for R in (APPEND (\LOCALRECORDS) \PARSEDRECORDS) thereis (EQ (REC.NAME R) NAME)))))

(\NAMEDRECORD
  (LAMBDA (NAME FORM)
    (OR (\FINDRECORD NAME)
        (\FINDRECORD (\RESPELL NAME (for R in \PARSEDRECORDS when (REC.NAME R) collect (REC.NAME R))))
        (\CLFAIL "undefined record name" NAME FORM))))

(\ALLPLACES
  (LAMBDA (R)
    (* The places of R and of its subdeclarations, each with the steps from R.)
    (LET ((PLACES (APPEND (REC.PLACES R))))
      (for SUB in (REC.SUBS R)
         do (LET ((STEPS (CDR (FASSOC (REC.NAME SUB) PLACES))))
              (SETQ PLACES (NCONC PLACES (for PLACE in (\ALLPLACES SUB)
                                            collect `(,(RECPLACE.FIELD PLACE) ,@STEPS
                                                      ,@(RECPLACE.STEPS PLACE)))))))
      (for OPTION in (REC.OPTIONS R) when (EQ (CAR OPTION) '\SYNONYM)
         do (SETQ PLACES (NCONC1 PLACES (CONS (CADR OPTION) (CDR (FASSOC (CDDR OPTION) PLACES))))))
      PLACES)))

(\HASFIELD
  (LAMBDA (R FIELD)
    (OR (FASSOC FIELD (REC.PLACES R))
        (for SUB in (REC.SUBS R) thereis (\HASFIELD SUB FIELD))
        (for OPTION in (REC.OPTIONS R) thereis (AND (EQ (CAR OPTION) '\SYNONYM) (EQ (CADR OPTION) FIELD))))))

(RECLOOK
  (LAMBDA (RECNAME)
    (* The declaration of the record RECNAME, or NIL.)
    (REC.DECLARATION (\FINDRECORD RECNAME))))

(FIELDLOOK
  (LAMBDA (FIELDNAME)
    (* The declarations that have a field FIELDNAME.)
    (for R in \PARSEDRECORDS when (\HASFIELD R FIELDNAME) collect (REC.DECLARATION R))))

(RECORDFIELDNAMES
  (LAMBDA (RECORDNAME)
    (* The fields of a record, given its name or its declaration, last first.)
    (REVERSE (MAPCAR (\ALLPLACES (\RECORDOF RECORDNAME)) (FUNCTION CAR)))))

(\RECORDOF
  (LAMBDA (X)
    (if (NLISTP X) then (\FINDRECORD X)
      elseif (for R in \PARSEDRECORDS thereis (EQ (REC.DECLARATION R) X))
      else (\PARSERECORD X))))

(EDITREC
  (NLAMBDA EDITRECX
    (* Edits a copy of the declarations that have the given name or field, or of all, and declares the
       result.)
    (LET* ((NAME (CAR EDITRECX))
           (OLD (for R in \PARSEDRECORDS when (OR (NULL NAME) (EQ (REC.NAME R) NAME) (\HASFIELD R NAME))
                   collect R))
           (NEW (EDITE (OR (COPY (MAPCAR OLD (FUNCTION REC.DECLARATION)))
                           (ERROR NAME "is not a record or field" T))
                       (CDR EDITRECX) NAME 'RECORDS)))
      (for R in OLD unless (for X in NEW thereis (EQUAL (CADR (LISTP X)) (CADR (REC.DECLARATION R))))
         do (\FORGETRECORD R))
      (LET ((DFNFLG T)) (for X in NEW when (LISTP X) collect (EVAL X))))))

(ACCESSFN
  (NLAMBDA NAME&FIELDS
    (* Another name for ACCESSFNS.)
    (\DECLARERECORD 'ACCESSFN NAME&FIELDS)))

(CACCESSFNS
  (NLAMBDA NAME&FIELDS
    (* As ACCESSFNS, but the forms are evaluated at translation, and give the forms that read and write.)
    (\DECLARERECORD 'CACCESSFNS NAME&FIELDS)))

(SYNONYM
  (NLAMBDA NAME&FIELDS
    (* Declares fields that all stand for the datum itself.)
    (\DECLARERECORD 'SYNONYM NAME&FIELDS)))

(BLOCKRECORD
  (NLAMBDA NAME&FIELDS
    (* Declares fields, as for DATATYPE, that lie in order in the words at the datum's address.)
    (\DECLARERECORD 'BLOCKRECORD NAME&FIELDS)))

(ARRAYBLOCK
  (NLAMBDA NAME&FIELDS
    (* Declares fields, as for DATATYPE, that are packed in an array.)
    (\DECLARERECORD 'ARRAYBLOCK NAME&FIELDS)))
)

(SETQ CLISPRECORDTYPES '(RECORD TYPERECORD PROPRECORD ASSOCRECORD ATOMRECORD ARRAYRECORD HASHLINK HASHRECORD
                         DATATYPE ACCESSFNS ACCESSFN CACCESSFNS SYNONYM BLOCKRECORD ARRAYBLOCK))
(SETQ \INCLUDING NIL)
(* (RECORD NAME FIELDS . TAIL)  Declares a record whose fields are the elements and tails of a list. Programs
   make new kinds by copying its definition, so it stays interpreted: its frame has the name it was called
   by.)
(PUTD 'RECORD '(NLAMBDA NAME&FIELDS (\DECLARERECORD NIL NAME&FIELDS)))

(MOVD? 'DECLAREDATATYPE '/DECLAREDATATYPE)
(SETQ USERRECLST NIL)
(SETQ \LASTLOCALRECORD NIL)
(SETQ \PARSEDRECORDS NIL)
(SETQ RECORDCHANGEFN 'CHANGERECORD)
