(* The types of definition that the file package knows, and functions that work on a definition of any type.
   A user's type keeps its functions as properties of its name.)

(GLOBALVARS PRETTYTYPELST PRETTYDEFMACROS MACROPROPS FILELST \SAVEDDEFS FILEPKGTYPES FILEPKGCOMSPLST)
(SPECVARS DFNFLG \OUTPUT \COLLECTED)

(* A pair is another name for a type.)
(SETQ FILEPKGTYPES
      '(TEMPLATES VARS USERMACROS RECORDS PROPS MACROS LISPXMACROS (LISPXCOMS . LISPXMACROS) I.S.OPRS FNS
        FILEVARS
        (FILEPKGTYPES . FILEPKGCOMS) FILES FIELDS EXPRESSIONS (EDITMACROS . USERMACROS) ALISTS ADVICE
        FILEPKGCOMS))

(* The properties and the association lists that hold definitions of some type.)
(DEFLIST '((EXPR FNS) (ADVICE ADVICE) (READVICE ADVICE) (I.S.OPR I.S.OPRS) (FILE IGNORE) (FILEDATES IGNORE)
           (FILECHANGES IGNORE) (FILEMAP IGNORE) (EDIT-SAVE IGNORE))
         'PROPTYPE)
(DEFLIST '((USERMACROS (ALIST USERMACROS)) (EDITMACROS (ALIST USERMACROS)) (LISPXMACROS (ALIST LISPXMACROS))
           (LISPXHISTORYMACROS (ALIST LISPXMACROS)) (PRETTYDEFMACROS (ALIST FILEPKGCOMS)) (BREAKMACROS ALIST)
           (PRETTYPRINTMACROS ALIST))
         'VARTYPE)

(* Each entry is ((type . name) definition), for the types other than FNS and VARS.)
(SETQ \SAVEDDEFS NIL)

(* Each entry is (list-of-changes type description). FILES? is silent about a type with no description.)
(SETQ PRETTYTYPELST
      '((CHANGEDTEMPLATESLST TEMPLATES "masterscope templates")
        (CHANGEDVARSLST VARS "variables") (CHANGEDUSERMACROSLST USERMACROS "edit macros")
        (CHANGEDRECORDSLST RECORDS "records") (CHANGEDPROPSLST PROPS "property lists")
        (CHANGEDMACROSLST MACROS "compiler macros") (CHANGEDLISPXMACROSLST LISPXMACROS "LISPX commands")
        (CHANGEDI.S.OPRSLST I.S.OPRS "i.s. operators") (CHANGEDFNSLST FNS "functions")
        (CHANGEDEXPRESSIONSLST EXPRESSIONS "expressions") (CHANGEDALISTSLST ALISTS "alist entries")
        (CHANGEDADVICELST ADVICE "advice") (CHANGEDFILEPKGCOMSLST FILEPKGCOMS "file package commands/types")))

(MAPC PRETTYTYPELST (FUNCTION (LAMBDA (ENTRY) (SETTOPVAL (CAR ENTRY) NIL))))

(\FIELDS CHANGETYPE (VARIABLE TYPE DESCRIPTION))
(\FIELDS PUTPROPSFORM (NIL ATOM PROPERTY VALUE))

(\FIELDS FILEDEF (COMS LOADED SOURCE))

(DEFINEQ

(\FILETYPE
  (LAMBDA (TYPE)
    (SELECTQ TYPE
      ((NIL FN) 'FNS)
      ((T VAR) 'VARS)
      (MACRO 'MACROS)
      (RECORD 'RECORDS)
      (PROP 'PROPS)
      (FIELD 'FIELDS)
      (FILE 'FILES)
      (ALIST 'ALISTS)
      (I.S.OPR 'I.S.OPRS)
      (EXPRESSION 'EXPRESSIONS)
      (TEMPLATE 'TEMPLATES)
      ((FILEPKGCOM FILEPKGTYPE PRETTYDEFMACROS) 'FILEPKGCOMS)
      (OR (for ENTRY in FILEPKGTYPES when (EQ (CAR (LISTP ENTRY)) TYPE) do (RETURN (CDR ENTRY))) TYPE))))

(GETFILEPKGTYPE
  (LAMBDA (TYPE ONLY NOERROR)
    (* The proper name of the type or, unless ONLY is TYPE, of the command TYPE. Any other word is an error,
       or with NOERROR gives NIL.)
    (COND ((OR (MEMB (SETQ TYPE (\FILETYPE TYPE)) FILEPKGTYPES) (\CHANGEDLIST TYPE)) TYPE)
          ((AND (NOT (MEMB ONLY '(TYPE TYPES))) (OR (MEMB TYPE FILEPKGCOMSPLST) (ASSOC TYPE PRETTYDEFMACROS)))
           TYPE)
          ((NOT NOERROR) (ERROR "invalid file package type" TYPE)))))

(\KNOWNTYPEP
  (LAMBDA (TYPE)
    (\CHANGEDLIST (\FILETYPE TYPE))))

(\TYPEDESCRIPTION
  (LAMBDA (TYPE)
    (CHANGETYPE.DESCRIPTION (ASSOC (\CHANGEDLIST TYPE) PRETTYTYPELST))))

(FILEPKGCOM
  (LAMBDA N
    (* (FILEPKGCOM command property value ...) defines a command by its MACRO, and its functions for ADD,
       DELETE and CONTENTS. With one property and no value, it gives that property, and with none a list of
       all.)
    (LET ((ARGS (for I to N collect (ARG N I))))
      (AND (CDDR ARGS) (\ADDTOVAR 'FILEPKGCOMSPLST (LIST (CAR ARGS))))
      (COND ((CDR ARGS) (\FILEPKGPROPS (CAR ARGS) (CDR ARGS))) (T (\PROPERTIESAS 'COM (CAR ARGS)))))))

(FILEPKGTYPE
  (LAMBDA N
    (* (FILEPKGTYPE type property value ...) defines a type by its DESCRIPTION, and its functions for GETDEF,
       FILEGETDEF, PUTDEF, DELDEF, HASDEF, EDITDEF, NEWCOM, WHENCHANGED, WHENFILED and WHENUNFILED. With one
       property and no value, it gives that property, and with none a list of all.)
    (LET* ((ARGS (for I to N collect (ARG N I))) (TYPE (\FILETYPE (CAR ARGS))))
      (COND ((AND (CDDR ARGS) (NOT (\KNOWNTYPEP TYPE)))
             (\ADDTOVAR 'FILEPKGTYPES (LIST TYPE))
             (\ADDTOVAR (PACK* 'CHANGED TYPE 'LST))
             (\ADDTOVAR 'PRETTYTYPELST (LIST (LIST (PACK* 'CHANGED TYPE 'LST) TYPE NIL)) T)))
      (COND ((CDR ARGS) (\FILEPKGPROPS TYPE (CDR ARGS))) (T (\PROPERTIESAS 'TYPE TYPE))))))

(\PROPERTIESAS
  (LAMBDA (KIND NAME)
    (* The property list that NAME has as a COM or as a TYPE.)
    (for PROP in (SELECTQ KIND
                   (COM '(MACRO ADD DELETE CONTENTS))
                   '(DESCRIPTION GETDEF FILEGETDEF PUTDEF DELDEF HASDEF EDITDEF NEWCOM WHENCHANGED WHENFILED
                     WHENUNFILED))
       bind VALUE when (SETQ VALUE (\FILEPKGPROPS NAME (LIST PROP))) join (LIST PROP VALUE))))

(\FILEPKGPROP
  (LAMBDA (PROP)
    (* The property under which one of those is kept.)
    (SELECTQ PROP (ADD 'ADDTOPRETTYCOM) (DELETE 'DELFROMPRETTYCOM) ((CONTENTS CONTAIN) 'PRETTYTYPE)
      (NEWCOM 'NEWCOMFN)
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
            (MACRO (\SETENTRY 'PRETTYDEFMACROS NAME (CADR PROPS) (NULL (CADR PROPS))))
            (DESCRIPTION (RPLACD (CDR (ASSOC (\CHANGEDLIST NAME) PRETTYTYPELST)) (LIST (CADR PROPS))))
            (\UNDOABLY 'PUTPROP NAME (\FILEPKGPROP (CAR PROPS)) (CADR PROPS)))
          (SETQ PROPS (CDDR PROPS))
          (GO LP))))

(\FILEPKGFORMS
  (LAMBDA (NAME)
    (* The forms that define the command and the type NAME again.)
    (COND ((\FILEPKGDEF NAME) `((PUTDEF ',NAME 'FILEPKGCOMS ',(\FILEPKGDEF NAME))))
          (T (\NOTHINGTOWRITE '(FILE PACKAGE COMMAND) NAME)))))

(\FILEPKGDEF
  (LAMBDA (NAME)
    (for KIND in '(COM TYPE) when (\PROPERTIESAS KIND NAME) collect (CONS KIND (\PROPERTIESAS KIND NAME)))))

(\CURRENTDEF
  (LAMBDA (NAME TYPE OPTIONS)
    (* A list of the definition that NAME has in memory as a TYPE, or NIL. For the less common types, a
       definition is a form that makes it.)
    (LET ((FN (GETPROP TYPE 'GETDEF)) (ATOM (AND (LITATOM NAME) NAME)) DEF)
      (COND ((AND (MEMB TYPE '(VARS FILEVARS)) (NULL FN))
             (AND ATOM (NEQ (GETTOPVAL ATOM) 'NOBIND) (LIST (GETTOPVAL ATOM))))
            ((SETQ DEF (COND (FN (APPLY* FN NAME TYPE OPTIONS)) (T (\BUILTINDEF NAME ATOM TYPE))))
             (LIST DEF))))))

(\BUILTINDEF
  (LAMBDA (NAME ATOM TYPE)
    (* ATOM is NAME, if that is a name.)
    (LET (DEF)
      (SELECTQ TYPE
        (FNS (\SOURCEDEF ATOM))
        (MACROS (AND ATOM (SETQ DEF (for PROP in (INTERSECTION (PROPNAMES ATOM) MACROPROPS)
                                       join (LIST PROP (GETPROP ATOM PROP))))
                     `(PUTPROPS ,ATOM ,@DEF)))
        (RECORDS (AND ATOM (RECLOOK ATOM)))
        (PROPS (AND (LISTP NAME) (SETQ DEF (GETLIS (CAR NAME) (CDR NAME))) `(PUTPROPS ,@NAME ,(CADR DEF))))
        (ALISTS
         (AND (LISTP NAME) (SETQ DEF (\ENTRIESOF (CAR NAME) (CDR NAME))) `(ADDTOVAR ,(CAR NAME) ,(CAR DEF))))
        (ADVICE (AND ATOM (OR (GETPROP ATOM 'ADVICE) (CDR (GETPROP ATOM 'READVICE)))))
        (I.S.OPRS (AND ATOM (\CLWORD ATOM 'FORWORD) (\I.S.OPRFORM ATOM)))
        ((USERMACROS LISPXMACROS)
         (MKPROGN (for VARIABLE in (\VARIABLESOF TYPE) when (SETQ DEF (\ENTRIESOF VARIABLE (LIST NAME)))
                     collect `(ADDTOVAR ,VARIABLE ,@DEF))))
        (FILEPKGCOMS (AND ATOM (\FILEPKGDEF ATOM)))
        (EXPRESSIONS (LISTP NAME))
        (TEMPLATES (AND ATOM (GETTEMPLATE ATOM) `(SETTEMPLATE ',ATOM ',(GETTEMPLATE ATOM))))
        (FIELDS (AND ATOM (MKPROGN (FIELDLOOK ATOM))))
        (FILES
         (AND (MEMB ATOM FILELST) (LIST (\COMSOF ATOM) (CDAR (GETPROP ATOM 'FILE)) (\PREVIOUSVERSION ATOM))))
        (AND (OR (ASSOC TYPE PRETTYDEFMACROS) (GETPROP TYPE 'NEWCOMFN))
             (LET ((\COLLECTED (LIST 'PROGN)))
               (\WRITECOM (MAKENEWCOM NAME TYPE))
               (MKPROGN (CDR \COLLECTED))))))))

(\VARIABLESOF
  (LAMBDA (TYPE)
    (SELECTQ TYPE (USERMACROS '(USERMACROS EDITMACROS)) '(LISPXMACROS LISPXHISTORYMACROS))))

(\ENTRIESOF
  (LAMBDA (VARIABLE KEYS)
    (for ENTRY in (GETTOPVAL VARIABLE) when (AND (LISTP ENTRY) (MEMBER (CAR ENTRY) KEYS)) collect ENTRY)))

(\DEFFROM
  (LAMBDA (NAME TYPE SOURCE OPTIONS)
    (* As \CURRENTDEF, from SOURCE: CURRENT, SAVED, FILE, a file or a list of files, or for NIL the first of
       those.)
    (SELECTQ SOURCE
      ((CURRENT 0) (\CURRENTDEF NAME TYPE OPTIONS))
      (SAVED (LET ((TAIL (COND ((NOT (MEMB TYPE '(FNS VARS))) (SASSOC (CONS TYPE NAME) \SAVEDDEFS))
                               ((LITATOM NAME) (GETLIS NAME (COND ((EQ TYPE 'FNS) '(EXPR)) (T '(VALUE))))))))
               (AND TAIL (LIST (CADR TAIL)))))
      ((FILE T) (AND (SETQ SOURCE (WHEREIS NAME TYPE)) (\DEFFROM NAME TYPE SOURCE)))
      ((NIL ?) (OR (\CURRENTDEF NAME TYPE OPTIONS) (\DEFFROM NAME TYPE 'SAVED) (\DEFFROM NAME TYPE 'FILE)))
      (COND ((LISTP SOURCE)
             (OR (\DEFFROM NAME TYPE (CAR SOURCE)) (AND (CDR SOURCE) (\DEFFROM NAME TYPE (CDR SOURCE)))))
            ((GETPROP TYPE 'FILEGETDEF)
             (AND (SETQ SOURCE (APPLY* (GETPROP TYPE 'FILEGETDEF) NAME TYPE SOURCE OPTIONS)) (LIST SOURCE)))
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
                                      (ADDTOVAR
                                       (AND (EQ TYPE 'ALISTS) (SETQ FOUND (SASSOC (CADR NAME) (CDDR FORM)))
                                            `((ADDTOVAR ,(CAR NAME) ,FOUND))))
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
    (LET ((FOUND (\DEFFROM NAME (SETQ TYPE (GETFILEPKGTYPE TYPE)) SOURCE OPTIONS)))
      (SETQ OPTIONS (MKLIST OPTIONS))
      (COND (FOUND (COND ((MEMB 'NOCOPY OPTIONS) (CAR FOUND)) (T (COPY (CAR FOUND)))))
            ((CAR (SOME OPTIONS (FUNCTION STRINGP))))
            ((NOT (MEMB 'NOERROR OPTIONS)) (ERROR NAME (LIST TYPE 'definition 'not 'found) T))
            ((EQ TYPE 'VARS) 'NOBIND)))))

(HASDEF
  (LAMBDA (NAME TYPE SOURCE SPELLFLG)
    (* NAME, if it has a definition as a TYPE: in memory, unless SOURCE is given. With SPELLFLG, a misspelled
       name gives the right one.)
    (LET ((FN (GETPROP (SETQ TYPE (\FILETYPE TYPE)) 'HASDEF)))
      (COND ((COND (FN (APPLY* FN NAME TYPE SOURCE))
                   ((AND (EQ TYPE 'FNS) (NULL SOURCE) (LITATOM NAME) (FGETD NAME)))
                   (T (\DEFFROM NAME TYPE (OR SOURCE 'CURRENT))))
             (OR NAME T))
            ((AND SPELLFLG NAME (LITATOM NAME))
             (FIXSPELL NAME NIL
                       (for WORD in (APPEND USERWORDS (for FILE in FILELST join (FILECOMSLST FILE TYPE)))
                          when (AND (LITATOM WORD) (HASDEF WORD TYPE SOURCE)) collect WORD)))))))

(TYPESOF
  (LAMBDA (NAME POSSIBLETYPES IMPOSSIBLETYPES SOURCE)
    (* The types, among POSSIBLETYPES or all but not among IMPOSSIBLETYPES, as which NAME has a definition.)
    (for TYPE in (OR (MKLIST POSSIBLETYPES) (REMOVE 'FILEVARS FILEPKGTYPES))
       when (AND (LITATOM TYPE) (NOT (EQMEMB TYPE IMPOSSIBLETYPES))
                 (* Without a function of its own, a user's type would write something for any name.)
                 (OR POSSIBLETYPES (GETLIS TYPE '(GETDEF HASDEF)) (EQ TYPE 'FILES)
                     (NOT (OR (ASSOC TYPE PRETTYDEFMACROS) (GETPROP TYPE 'NEWCOMFN))))
                 (HASDEF NAME TYPE SOURCE))
       collect TYPE)))

(PUTDEF
  (LAMBDA (NAME TYPE DEFINITION)
    (* Give NAME a definition as a TYPE, in the form that GETDEF gives. For FILES, that makes the file.)
    (LET ((FN (GETPROP (SETQ TYPE (GETFILEPKGTYPE TYPE)) 'PUTDEF)))
      (COND (FN (APPLY* FN NAME TYPE DEFINITION))
            (T (SELECTQ TYPE
                 (FNS (DEFINE (LIST (LIST NAME DEFINITION))))
                 ((VARS FILEVARS) (\UNDOABLY 'SETTOPVAL NAME DEFINITION))
                 (ALISTS (\SETENTRY (CAR NAME) (CADR NAME)
                                    (COND ((EQ (CAR (LISTP DEFINITION)) 'ADDTOVAR)
                                           (CDR (EXP.ARG2 DEFINITION)))
                                          (T DEFINITION))))
                 (ADVICE (\UNDOABLY 'PUTPROP NAME 'READVICE (CONS NIL DEFINITION))
                         (APPLY 'READVISE (LIST NAME)))
                 (FILES (\PUTFILE NAME DEFINITION))
                 ((USERMACROS LISPXMACROS) (\REMOVECOMMAND NAME TYPE) (EVAL DEFINITION))
                 (FILEPKGCOMS (COND ((MEMB (CAR (LISTP (CAR DEFINITION))) '(COM TYPE))
                                     (for PART in DEFINITION
                                        do (APPLY (PACK* 'FILEPKG (CAR PART)) (CONS NAME (CDR PART)))))
                                    (T (EVAL DEFINITION))))
                 (EVAL DEFINITION))))
      (COND ((EQ TYPE 'FILES) NAME) (T (MARKASCHANGED NAME TYPE))))))

(\PUTFILE
  (LAMBDA (NAME DEFINITION)
    (* The functions that are not in memory are copied from the file that DEFINITION came from.)
    (LET ((SOURCE (FILEDEF.SOURCE DEFINITION)))
      (AND SOURCE (MEMB (FILEDEF.LOADED DEFINITION) '(COMPILED LOADFNS))
           (\LOADTHEREST (ROOTFILENAME SOURCE) SOURCE))
      (\UNDOABLY 'SETTOPVAL (FILECOMS NAME) (FILEDEF.COMS DEFINITION))
      (MAKEFILE NAME NIL NIL SOURCE))))

(\SETENTRY
  (LAMBDA (VARIABLE KEY VALUE DELETEFLG)
    (* Undoably replaces or deletes an entry of the association list in VARIABLE.)
    (\UNDOABLY 'SETTOPVAL VARIABLE
               (NCONC (AND (NOT DELETEFLG) (LIST (CONS KEY VALUE))) (\WITHOUTKEY KEY VARIABLE)))))

(\REMOVECOMMAND
  (LAMBDA (NAME TYPE)
    (for VARIABLE in (\VARIABLESOF TYPE) do (\SETENTRY VARIABLE NAME NIL T))))

(\WITHOUTKEY
  (LAMBDA (KEY VARIABLE)
    (SUBSET (LISTP (GETTOPVAL VARIABLE))
            (FUNCTION (LAMBDA (ENTRY) (NOT (EQUAL (\BINDING.NAME ENTRY) KEY)))))))

(DELDEF
  (LAMBDA (NAME TYPE)
    (* Take away the definition of NAME as a TYPE. A file is only forgotten, not deleted.)
    (LET ((FN (GETPROP (SETQ TYPE (GETFILEPKGTYPE TYPE)) 'DELDEF)))
      (COND (FN (APPLY* FN NAME TYPE))
            (T (SELECTQ TYPE
                 (FNS (VIRGINFN NAME T) (\UNDOABLY 'PUTD NAME NIL) (\UNDOABLY 'REMPROP NAME 'EXPR))
                 ((VARS FILEVARS) (\UNDOABLY 'SETTOPVAL NAME 'NOBIND))
                 (MACROS (for PROP in MACROPROPS do (\UNDOABLY 'REMPROP NAME PROP)) (CLEARCLISPARRAY NAME))
                 (RECORDS (\UNDECLARERECORD NAME))
                 (PROPS (\UNDOABLY 'REMPROP (CAR NAME) (CADR NAME)))
                 (ALISTS (\SETENTRY (CAR NAME) (CADR NAME) NIL T))
                 (ADVICE (APPLY 'UNADVISE (LIST NAME)) (\UNDOABLY 'REMPROP NAME 'READVICE))
                 ((USERMACROS LISPXMACROS) (\REMOVECOMMAND NAME TYPE))
                 (FILEPKGCOMS (FILEPKGCOM NAME 'MACRO NIL))
                 (I.S.OPRS (CLDISABLE NAME) (\UNDOABLY 'REMPROP (L-CASE NAME) 'I.S.OPR) (CLEARCLISPARRAY))
                 (TEMPLATES (SETTEMPLATE NAME NIL))
                 (EXPRESSIONS NIL)
                 (FILES (for VARIABLE in '(FILELST NOTLISTEDFILES NOTCOMPILEDFILES)
                           do (\UNDOABLY 'SETTOPVAL VARIABLE (REMOVE NAME (GETTOPVAL VARIABLE))))
                        (for PROP in '(FILE FILECHANGES FILEDATES) do (\UNDOABLY 'REMPROP NAME PROP))
                        (UNMARKASCHANGED (FILECOMS NAME) 'VARS))
                 (ERROR "cannot delete a definition of the type" TYPE))))
      (\TELLTYPE 'WHENCHANGED NAME TYPE 'DELETED)
      (UNMARKASCHANGED NAME TYPE)
      NAME)))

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
      (COND ((NOT (EQUAL ONE OTHER)) (for NAME in (LIST NAME1 NAME2) as SOURCE in (LIST SOURCE1 SOURCE2)
                                        as AFTER in '(" and " " differ:")
                                        do (PRINTOUT NIL .P2 NAME
                                                     (COND (SOURCE (CONCAT " from " SOURCE)) (T "")) AFTER))
             (TERPRI)
             (COMPARELISTS ONE OTHER)
             T)))))

(COMPAREDEFS
  (LAMBDA (NAME TYPE SOURCES)
    (* COMPARE the definition of NAME in the first of SOURCES, or else the current one, with that in each of
       the others. The value is SAME or DIFFERENT.)
    (OR SOURCES (SETQ SOURCES (CONS NIL (WHEREIS NAME TYPE))))
    (COND ((SUBSET (CDR SOURCES) (FUNCTION (LAMBDA (SOURCE) (COMPARE NAME NAME TYPE (CAR SOURCES) SOURCE))))
           'DIFFERENT)
          (T 'SAME))))

(\SAMEVALUEP
  (LAMBDA (OLD NEW)
    (* EQUAL that soon gives up, since either may be circular.)
    (OR (EQ OLD NEW) (AND (OR (NLISTP NEW) (NEQ 0 (COUNTDOWN OLD 500))) (EQUAL OLD NEW)))))

(SAVEPUT
  (LAMBDA (ATM PROP VAL)
    (* PUTPROP, noted as a change. Replacing another value prints a message.)
    (AND (NEQ DFNFLG T) (LITATOM ATM) (GETPROP ATM PROP) (NOT (\SAMEVALUEP (GETPROP ATM PROP) VAL))
         (\NOTIFY (LIST 'new PROP 'property 'for ATM)))
    (PROG1 (PUTPROP ATM PROP VAL) (\NOTEPROPERTY ATM PROP))))

(\NOTEPROPERTY
  (LAMBDA (ATM PROP)
    (* Marks what has changed with that property: the PROPTYPE of its name may say that it is of another
       type.)
    (LET ((TYPE (COND ((MEMB PROP MACROPROPS) 'MACROS) ((LITATOM PROP) (GETPROP PROP 'PROPTYPE)))))
      (SELECTQ TYPE
        (IGNORE NIL)
        ((NIL PROPS) (MARKASCHANGED (LIST ATM PROP) 'PROPS))
        (MARKASCHANGED ATM TYPE)))))

(\NOTEVARIABLE
  (LAMBDA (NAME OLD NEW)
    (* Marks the variable as changed; or, if its VARTYPE says that it is an association list, the new
       entries.)
    (LET ((TYPE (MKLIST (GETPROP NAME 'VARTYPE))))
      (COND ((OR (NEQ (CAR TYPE) 'ALIST) (EQ OLD 'NOBIND)) (MARKASCHANGED NAME 'VARS (EQ OLD 'NOBIND)))
            (T (for ENTRY in NEW when (AND (LISTP ENTRY) (NOT (MEMBER ENTRY (LISTP OLD))))
                  do (COND ((CADR TYPE) (MARKASCHANGED (CAR ENTRY) (CADR TYPE)))
                           (T (MARKASCHANGED (LIST NAME (CAR ENTRY)) 'ALISTS)))))))))
)

(ADDTOVAR SYSPROPS PROPTYPE VARTYPE GETDEF FILEGETDEF PUTDEF DELDEF HASDEF EDITDEF NEWCOMFN WHENCHANGED
          WHENFILED WHENUNFILED PRETTYTYPE ADDTOPRETTYCOM DELFROMPRETTYCOM IMPORTDATE LOADCOMP CLISPINFIX
          BROADSCOPE UNARYOP LISPFN SETFN HISTORY LASTVALUE FILEDEF)
(ADDTOVAR SYSPROPS COPYRIGHT STATE \CONSTANT \DESCRIPTION \EQP \FIELDS \MACRO)
