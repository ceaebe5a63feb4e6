(* The types of definition that the file package knows, and functions that work on a definition of any type.
   A user's type keeps its functions as properties of its name.)

(GLOBALVARS PRETTYTYPELST PRETTYDEFMACROS MACROPROPS FILELST \SAVEDDEFS)
(SPECVARS DFNFLG \OUTPUT)

(* Each entry is ((type . name) definition), for the types other than FNS and VARS.)
(SETQ \SAVEDDEFS NIL)

(* Each entry is (list-of-changes type description). FILES? is silent about a type with no description.)
(SETQ PRETTYTYPELST
      '((CHANGEDVARSLST VARS "variables") (CHANGEDUSERMACROSLST USERMACROS "edit macros")
        (CHANGEDRECORDSLST RECORDS "records") (CHANGEDPROPSLST PROPS "property lists")
        (CHANGEDMACROSLST MACROS "compiler macros") (CHANGEDLISPXMACROSLST LISPXMACROS "LISPX commands")
        (CHANGEDI.S.OPRSLST I.S.OPRS "i.s. operators") (CHANGEDFNSLST FNS "functions")
        (CHANGEDEXPRESSIONSLST EXPRESSIONS "expressions") (CHANGEDALISTSLST ALISTS "alist entries")
        (CHANGEDADVICELST ADVICE "advice") (CHANGEDFILEPKGCOMSLST FILEPKGCOMS "file package commands/types")))

(MAPC PRETTYTYPELST (FUNCTION (LAMBDA (ENTRY) (SETTOPVAL (CAR ENTRY) NIL))))

(\FIELDS CHANGETYPE (VARIABLE TYPE DESCRIPTION))
(\FIELDS PUTPROPSFORM (NIL ATOM PROPERTY VALUE))

(DEFINEQ

(\FILETYPE
  (LAMBDA (TYPE)
    (SELECTQ TYPE
      ((NIL FN) 'FNS)
      ((T VAR) 'VARS)
      (MACRO 'MACROS)
      (RECORD 'RECORDS)
      (PROP 'PROPS)
      (EDITMACROS 'USERMACROS)
      ((FILEPKGTYPES PRETTYDEFMACROS) 'FILEPKGCOMS)
      TYPE)))

(\KNOWNTYPEP
  (LAMBDA (TYPE)
    (\CHANGEDLIST (\FILETYPE TYPE))))

(\TYPEDESCRIPTION
  (LAMBDA (TYPE)
    (CHANGETYPE.DESCRIPTION (ASSOC (\CHANGEDLIST TYPE) PRETTYTYPELST))))

(FILEPKGCOM
  (LAMBDA N
    (* (FILEPKGCOM command property value ...) defines a command by its MACRO, and its functions for ADD,
       DELETE and CONTENTS. With one property and no value, it gives that property.)
    (LET ((ARGS NIL))
      (RPTQ N (SETQ ARGS (CONS (ARG N RPTN) ARGS)))
      (\FILEPKGPROPS (CAR ARGS) (CDR ARGS)))))

(FILEPKGTYPE
  (LAMBDA N
    (* (FILEPKGTYPE type property value ...) defines a type by its DESCRIPTION, and its functions for GETDEF,
       PUTDEF, DELDEF, HASDEF, EDITDEF, NEWCOM and WHENCHANGED. With one property and no value, it gives that
       property.)
    (LET ((ARGS NIL))
      (RPTQ N (SETQ ARGS (CONS (ARG N RPTN) ARGS)))
      (AND (CDDR ARGS)
           (NOT (\KNOWNTYPEP (CAR ARGS)))
           (SETQ PRETTYTYPELST (APPEND PRETTYTYPELST `((,(PACK* 'CHANGED (CAR ARGS) 'LST) ,(CAR ARGS) NIL)))))
      (\FILEPKGPROPS (CAR ARGS) (CDR ARGS)))))

(\FILEPKGPROP
  (LAMBDA (PROP)
    (* The property under which one of those is kept.)
    (SELECTQ PROP (ADD 'ADDTOPRETTYCOM) (DELETE 'DELFROMPRETTYCOM) (CONTENTS 'PRETTYTYPE) (NEWCOM 'NEWCOMFN)
      PROP)))

(\FILEPKGPROPS
  (LAMBDA (NAME PROPS)
    (PROG NIL
          (AND PROPS (NULL (CDR PROPS))
               (RETURN (SELECTQ (CAR PROPS)
                         (MACRO (CDR (ASSOC NAME PRETTYDEFMACROS)))
                         (DESCRIPTION (\TYPEDESCRIPTION NAME))
                         (GETPROP NAME (\FILEPKGPROP (CAR PROPS))))))
      LP  (OR PROPS (RETURN (MARKASCHANGED NAME 'FILEPKGCOMS)))
          (SELECTQ (CAR PROPS)
            (MACRO (SETQ PRETTYDEFMACROS (NCONC (AND (CADR PROPS) (LIST (CONS NAME (CADR PROPS))))
                                                (REMOVE (ASSOC NAME PRETTYDEFMACROS) PRETTYDEFMACROS))))
            (DESCRIPTION (RPLACD (CDR (ASSOC (\CHANGEDLIST NAME) PRETTYTYPELST)) (LIST (CADR PROPS))))
            (PUTPROP NAME (\FILEPKGPROP (CAR PROPS)) (CADR PROPS)))
          (SETQ PROPS (CDDR PROPS))
          (GO LP))))

(\FILEPKGFORMS
  (LAMBDA (NAME)
    (* The forms that define the command and the type NAME again.)
    (MAPCONC '((FILEPKGCOM MACRO ADD DELETE CONTENTS)
               (FILEPKGTYPE DESCRIPTION GETDEF PUTDEF DELDEF HASDEF EDITDEF NEWCOM WHENCHANGED))
             (FUNCTION (LAMBDA (KIND)
                         (LET ((ARGS (MAPCONC (CDR KIND)
                                              (FUNCTION (LAMBDA (PROP)
                                                          (LET ((VALUE (\FILEPKGPROPS NAME (LIST PROP))))
                                                            (AND VALUE
                                                                 (LIST (KWOTE PROP) (KWOTE VALUE)))))))))
                           (AND ARGS (LIST `(,(CAR KIND) ',NAME ,@ARGS)))))))))

(\CURRENTDEF
  (LAMBDA (NAME TYPE)
    (* A list of the definition that NAME has in memory as a TYPE, or NIL. For the less common types, a
       definition is a form that makes it.)
    (LET ((FN (GETPROP TYPE 'GETDEF)) (ATOM (AND (LITATOM NAME) NAME)) DEF)
      (COND ((AND (EQ TYPE 'VARS) (NULL FN))
             (AND ATOM (NEQ (GETTOPVAL ATOM) 'NOBIND) (LIST (GETTOPVAL ATOM))))
            ((SETQ DEF (COND (FN (APPLY* FN NAME TYPE))
                             (T (SELECTQ TYPE
                                  (FNS (\SOURCEDEF ATOM))
                                  (MACROS (AND ATOM (SETQ DEF (GETLIS ATOM MACROPROPS))
                                               (LIST 'PUTPROPS ATOM (CAR DEF) (CADR DEF))))
                                  (RECORDS (AND ATOM (RECLOOK ATOM)))
                                  (PROPS (AND (LISTP NAME) (SETQ DEF (GETPROP (CAR NAME) (CADR NAME)))
                                              `(PUTPROPS ,@NAME ,DEF)))
                                  (ALISTS (AND (LISTP NAME)
                                               (CDR (SASSOC (CADR NAME) (LISTP (GETTOPVAL (CAR NAME)))))))
                                  (ADVICE (AND ATOM (GETPROP ATOM 'ADVICE)))
                                  (I.S.OPRS (AND ATOM (GETPROP ATOM 'I.S.OPR) (\I.S.OPRFORM ATOM)))
                                  ((USERMACROS LISPXMACROS)
                                   (AND (SETQ DEF (ASSOC NAME (LISTP (GETTOPVAL TYPE))))
                                        (LIST 'ADDTOVAR TYPE DEF)))
                                  (FILEPKGCOMS
                                   (AND ATOM (ASSOC ATOM PRETTYDEFMACROS) (CONS 'PROGN (\FILEPKGFORMS ATOM))))
                                  (EXPRESSIONS (LISTP NAME))
                                  (FIELDS (AND ATOM (SETQ DEF (FIELDLOOK ATOM)) (CONS 'PROGN DEF)))
                                  (FILES (AND (MEMB ATOM FILELST) (\COMSOF ATOM)))
                                  NIL))))
             (LIST DEF))))))

(\DEFFROM
  (LAMBDA (NAME TYPE SOURCE)
    (* As \CURRENTDEF, from SOURCE: CURRENT, SAVED, FILE, a file or a list of files, or for NIL the first of
       those.)
    (SELECTQ SOURCE
      ((CURRENT 0) (\CURRENTDEF NAME TYPE))
      (SAVED (LET ((TAIL (COND ((NOT (MEMB TYPE '(FNS VARS))) (SASSOC (CONS TYPE NAME) \SAVEDDEFS))
                               ((LITATOM NAME) (GETLIS NAME (COND ((EQ TYPE 'FNS) '(EXPR)) (T '(VALUE))))))))
               (AND TAIL (LIST (CADR TAIL)))))
      ((FILE T) (AND (SETQ SOURCE (WHEREIS NAME TYPE)) (\DEFFROM NAME TYPE SOURCE)))
      ((NIL ?) (OR (\CURRENTDEF NAME TYPE) (\DEFFROM NAME TYPE 'SAVED) (\DEFFROM NAME TYPE 'FILE)))
      (COND ((LISTP SOURCE)
             (OR (\DEFFROM NAME TYPE (CAR SOURCE)) (AND (CDR SOURCE) (\DEFFROM NAME TYPE (CDR SOURCE)))))
            ((EQ TYPE 'FNS) (AND (SETQ SOURCE (\DEFONFILE NAME SOURCE)) (LIST SOURCE)))
            (T (\DEFAMONG NAME TYPE (READFILE (OR (\SOURCEFILEOF NIL SOURCE) SOURCE))))))))

(\DEFAMONG
  (LAMBDA (NAME TYPE FORMS)
    (PROG (FORM FOUND)
      LP  (OR FORMS (RETURN NIL))
          (AND (SETQ FORM (LISTP (CAR FORMS)))
               (SETQ FOUND (COND ((EQ (CAR FORM) 'DECLARE:) (\DEFAMONG NAME TYPE (CDR FORM)))
                                 ((NEQ (CAR (LISTP (CDR FORM))) (\BINDING.NAME NAME)) NIL)
                                 (T (SELECTQ (CAR FORM)
                                      (RPAQQ (AND (EQ TYPE 'VARS) (LIST (ASSIGNMENT.VALUE FORM))))
                                      ((RPAQ RPAQ?)
                                       (AND (EQ TYPE 'VARS) (LIST (EVAL (ASSIGNMENT.VALUE FORM)))))
                                      (PUTPROPS (SELECTQ TYPE
                                                  (MACROS (AND (MEMB (PUTPROPSFORM.PROPERTY FORM) MACROPROPS)
                                                               (LIST FORM)))
                                                  (PROPS (AND (EQ (PUTPROPSFORM.PROPERTY FORM) (CADR NAME))
                                                              (LIST FORM)))
                                                  NIL))
                                      (AND (EQ TYPE 'RECORDS) (MEMB (CAR FORM) (GETTOPVAL 'CLISPRECORDTYPES))
                                           (LIST FORM))))))
               (RETURN FOUND))
          (SETQ FORMS (CDR FORMS))
          (GO LP))))

(GETDEF
  (LAMBDA (NAME TYPE SOURCE OPTIONS)
    (* A copy of the definition of NAME as a TYPE. OPTIONS may have NOCOPY, NOERROR, or a string to give if
       there is none.)
    (LET ((FOUND (\DEFFROM NAME (SETQ TYPE (\FILETYPE TYPE)) SOURCE)))
      (SETQ OPTIONS (MKLIST OPTIONS))
      (COND (FOUND (COND ((MEMB 'NOCOPY OPTIONS) (CAR FOUND)) (T (COPY (CAR FOUND)))))
            ((CAR (SOME OPTIONS (FUNCTION STRINGP))))
            ((NOT (MEMB 'NOERROR OPTIONS)) (ERROR NAME (LIST TYPE 'definition 'not 'found) T))))))

(HASDEF
  (LAMBDA (NAME TYPE SOURCE)
    (* NAME, if it has a definition as a TYPE: in memory, unless SOURCE is given.)
    (LET ((FN (GETPROP (SETQ TYPE (\FILETYPE TYPE)) 'HASDEF)))
      (AND (COND (FN (APPLY* FN NAME TYPE SOURCE))
                 ((AND (EQ TYPE 'FNS) (NULL SOURCE) (LITATOM NAME) (FGETD NAME)))
                 (T (\DEFFROM NAME TYPE (OR SOURCE 'CURRENT))))
           (OR NAME T)))))

(TYPESOF
  (LAMBDA (NAME POSSIBLETYPES IMPOSSIBLETYPES)
    (* The types as which NAME has a definition.)
    (SUBSET (LDIFFERENCE (OR (MKLIST POSSIBLETYPES) (NCONC (MAPCAR PRETTYTYPELST (FUNCTION CADR)) '(FIELDS
                                                                                                    FILES)))
                         (MKLIST IMPOSSIBLETYPES))
            (FUNCTION (LAMBDA (TYPE) (HASDEF NAME TYPE))))))

(PUTDEF
  (LAMBDA (NAME TYPE DEFINITION)
    (* Give NAME a definition as a TYPE.)
    (LET ((FN (GETPROP (SETQ TYPE (\FILETYPE TYPE)) 'PUTDEF)))
      (COND (FN (APPLY* FN NAME TYPE DEFINITION))
            (T (SELECTQ TYPE
                 (FNS (DEFINE (LIST (LIST NAME DEFINITION))))
                 (VARS (\UNDOABLY 'SETTOPVAL NAME DEFINITION))
                 (ALISTS (SETTOPVAL (CAR NAME) (CONS (CONS (CADR NAME) DEFINITION)
                                                     (\WITHOUTKEY (CADR NAME) (CAR NAME)))))
                 (ADVICE (PUTPROP NAME 'READVICE (CONS NIL DEFINITION)) (APPLY 'READVISE (LIST NAME)))
                 (FILEPKGCOMS (COND ((MEMB (CAAR DEFINITION) '(COM TYPE))
                                     (MAPC DEFINITION (FUNCTION (LAMBDA (PART)
                                                                  (APPLY (SELECTQ (CAR PART) (COM 'FILEPKGCOM)
                                                                           'FILEPKGTYPE)
                                                                         (CONS NAME (CDR PART)))))))
                                    (T (EVAL DEFINITION))))
                 (EVAL DEFINITION))))
      (MARKASCHANGED NAME TYPE))))

(\WITHOUTKEY
  (LAMBDA (KEY VARIABLE)
    (SUBSET (LISTP (GETTOPVAL VARIABLE))
            (FUNCTION (LAMBDA (ENTRY) (NOT (EQUAL (\BINDING.NAME ENTRY) KEY)))))))

(DELDEF
  (LAMBDA (NAME TYPE)
    (* Take away the definition of NAME as a TYPE.)
    (LET ((FN (GETPROP (SETQ TYPE (\FILETYPE TYPE)) 'DELDEF)))
      (COND (FN (APPLY* FN NAME TYPE))
            (T (SELECTQ TYPE
                 (FNS (\UNDOABLY 'PUTD NAME NIL) (\UNDOABLY 'REMPROP NAME 'EXPR))
                 (VARS (\UNDOABLY 'SETTOPVAL NAME 'NOBIND))
                 (MACROS (REMPROPLIST NAME MACROPROPS))
                 (RECORDS (\UNDECLARERECORD NAME))
                 (PROPS (REMPROP (CAR NAME) (CADR NAME)))
                 (ALISTS (SETTOPVAL (CAR NAME) (\WITHOUTKEY (CADR NAME) (CAR NAME))))
                 (ADVICE (APPLY 'UNADVISE (LIST NAME)) (REMPROP NAME 'READVICE))
                 ((USERMACROS LISPXMACROS) (SETTOPVAL TYPE (\WITHOUTKEY NAME TYPE)))
                 (FILEPKGCOMS (FILEPKGCOM NAME 'MACRO NIL))
                 (ERROR "cannot delete a definition of the type" TYPE))))
      (UNMARKASCHANGED NAME TYPE)
      NAME)))

(COPYDEF
  (LAMBDA (OLD NEW TYPE SOURCE OPTIONS)
    (* Define NEW as OLD is defined, with NEW for OLD throughout.)
    (LET ((DEF (GETDEF OLD TYPE SOURCE OPTIONS)))
      (PUTDEF NEW TYPE (COND ((OR (EQ (\FILETYPE TYPE) 'VARS) (EQMEMB 'NOCOPY OPTIONS)) DEF)
                             (T (SUBST NEW OLD DEF)))))))

(\SAVEOFTYPE
  (LAMBDA (NAME TYPE)
    (* SAVEDEF of what is not a function. The value is the property used, or else the type.)
    (LET ((FOUND (\CURRENTDEF NAME (SETQ TYPE (\FILETYPE TYPE)))))
      (COND ((NULL FOUND) TYPE)
            ((EQ TYPE 'VARS) (\UNDOABLY 'PUTPROP NAME 'VALUE (CAR FOUND)) 'VALUE)
            (T (\UNDOABLY 'SETTOPVAL '\SAVEDDEFS (CONS (CONS (CONS TYPE NAME) (COPY FOUND))
                                                       (\WITHOUTKEY (CONS TYPE NAME) '\SAVEDDEFS)))
               TYPE)))))

(\UNSAVEOFTYPE
  (LAMBDA (NAME TYPE)
    (* UNSAVEDEF of what is not a function: the saved definition and the present one change places.)
    (LET ((FOUND (\DEFFROM NAME (SETQ TYPE (\FILETYPE TYPE)) 'SAVED)) (DFNFLG T))
      (COND (FOUND (\SAVEOFTYPE NAME TYPE) (PUTDEF NAME TYPE (CAR FOUND)) TYPE)
            (T (LIST 'nothing 'found))))))

(LOADDEF
  (LAMBDA (NAME TYPE SOURCE)
    (* Give NAME the definition that it has on a file.)
    (PUTDEF NAME TYPE (GETDEF NAME TYPE (OR SOURCE 'FILE)))))

(SHOWDEF
  (LAMBDA (NAME TYPE FILE)
    (* Print the definition of NAME as a file would have it.)
    (LET ((\OUTPUT (\OPENNAME (OR FILE \OUTPUT) 2)))
      (\WRITECOM (MAKENEWCOM NAME TYPE))
      T)))

(EDITDEF
  (LAMBDA (NAME TYPE SOURCE EDITCOMS)
    (* Edit the definition of NAME as a TYPE.)
    (LET ((FN (GETPROP (SETQ TYPE (\FILETYPE TYPE)) 'EDITDEF)) OLD NEW)
      (COND (FN (APPLY* FN NAME TYPE SOURCE EDITCOMS))
            ((NOT (EQUAL (SETQ OLD (GETDEF NAME TYPE SOURCE)) (SETQ NEW (EDITE (COPY OLD) EDITCOMS))))
             (LET ((DFNFLG T)) (PUTDEF NAME TYPE NEW))))
      NAME)))

(COMPARE
  (LAMBDA (NAME1 NAME2 TYPE SOURCE1 SOURCE2)
    (* Print how two definitions differ. True if they do.)
    (LET ((ONE (GETDEF NAME1 TYPE SOURCE1)) (OTHER (GETDEF NAME2 TYPE SOURCE2)))
      (COND ((NOT (EQUAL ONE OTHER)) (COMPARELISTS ONE OTHER) T)))))

(COMPAREDEFS
  (LAMBDA (NAME TYPE SOURCES)
    (* COMPARE the definition of NAME in the first of SOURCES, or else the current one, with that in each of
       the others. The value is SAME or DIFFERENT.)
    (OR SOURCES (SETQ SOURCES (CONS 'CURRENT (WHEREIS NAME TYPE))))
    (COND ((SUBSET (CDR SOURCES) (FUNCTION (LAMBDA (SOURCE) (COMPARE NAME NAME TYPE (CAR SOURCES) SOURCE))))
           'DIFFERENT)
          (T 'SAME))))

(CHANGECALLERS
  (LAMBDA (OLD NEW TYPES FILES)
    (* Put NEW for OLD in every function of FILES, or of all files, that mentions it.)
    (MAPC (OR (MKLIST FILES) FILELST)
          (FUNCTION (LAMBDA (FILE)
                      (MAPC (FILEFNSLST FILE)
                            (FUNCTION (LAMBDA (FN)
                                        (LET ((DEF (GETDEF FN 'FNS NIL '(NOERROR NOCOPY))) (DFNFLG T))
                                          (AND (EDITFINDP DEF OLD)
                                               (PUTDEF FN 'FNS (SUBST NEW OLD DEF))))))))))))

(RENAME
  (LAMBDA (OLD NEW TYPES FILES)
    (* Give the definitions of OLD to NEW, in memory, in the commands of the files and in their functions.)
    (MAPC (OR (MKLIST TYPES) '(FNS))
          (FUNCTION (LAMBDA (TYPE)
                      (COPYDEF OLD NEW TYPE)
                      (MAPC (WHEREIS OLD TYPE FILES) (FUNCTION (LAMBDA (FILE) (ADDTOFILE NEW TYPE FILE OLD))))
                      (DELFROMFILES OLD TYPE FILES)
                      (DELDEF OLD TYPE))))
    (CHANGECALLERS OLD NEW TYPES FILES)
    NEW))

(\SAMEVALUEP
  (LAMBDA (OLD NEW)
    (* EQUAL that soon gives up, since either may be circular.)
    (OR (EQ OLD NEW) (AND (OR (NLISTP NEW) (NEQ 0 (COUNTDOWN OLD 500))) (EQUAL OLD NEW)))))

(SAVEPUT
  (LAMBDA (ATM PROP VAL)
    (* PUTPROP, noted as a change. Replacing another value prints a message.)
    (AND (NEQ DFNFLG T) (LITATOM ATM) (GETPROP ATM PROP) (NOT (\SAMEVALUEP (GETPROP ATM PROP) VAL))
         (\NOTIFY (LIST 'new PROP 'property 'for ATM)))
    (PROG1 (PUTPROP ATM PROP VAL)
           (COND ((MEMB PROP MACROPROPS) (MARKASCHANGED ATM 'MACROS))
                 (T (MARKASCHANGED (LIST ATM PROP) 'PROPS))))))
)
