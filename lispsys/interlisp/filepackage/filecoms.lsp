(* File commands: what the commands of a file contain, and adding to them and taking from them.
   prettydef.lsp writes what they say.)

(GLOBALVARS DECLARETAGSLST FILEPKGCOMSPLST PRETTYDEFMACROS MACROPROPS SYSPROPS FILELST USERMACROS)

(SETQ MACROPROPS '(MACRO 10MACRO BYTEMACRO DMACRO))

(SETQ SYSPROPS
      '(ADVICE ADVISED ALIAS ARGNAMES BRKINFO BROKEN BROKEN-IN CLISPTYPE CLISPWORD CODE COREVAL EDIT-SAVE EXPR
        FILE FILECHANGES FILEDATES FILEGROUP FILEMAP FILETYPE GLOBALVAR I.S.OPR INFO MACRO 10MACRO BYTEMACRO
        DMACRO NAMESCHANGED OPD PRETTYTYPE READVICE SUBR VALUE))

(SETQ DECLARETAGSLST
      '(COMPILERVARS COPY COPYWHEN DOCOPY DOEVAL@COMPILE DOEVAL@LOAD DONTCOPY DONTEVAL@COMPILE DONTEVAL@LOAD
        EVAL@COMPILE EVAL@COMPILEWHEN EVAL@LOAD EVAL@LOADWHEN FIRST NOTFIRST))

(SETQ FILEPKGCOMSPLST
      '(FNS COMS ORIGINAL VARS INITVARS ADDVARS APPENDVARS ALISTS PROP IFPROP PROPS P E * ARRAY UGLYVARS
        HORRIBLEVARS DECLARE: BLOCKS MACROS RECORDS INITRECORDS SYSRECORDS I.S.OPRS ADVISE ADVICE USERMACROS
        LISPXMACROS FILEPKGCOMS PRETTYDEFMACROS FILEPKGTYPES TEMPLATES DEFS EXPORT FILEVARS FILES GLOBALVARS
        SPECVARS LOCALVARS CONSTANTS))

(* Each entry is (name parameters . commands).)
(RPAQQ PRETTYDEFMACROS
      ((DEFS X (COMS . X))
        (EXPORT X (* FOLLOWING DEFINITIONS EXPORTED) (COMS . X) (* END EXPORTED DEFINITIONS))
        (FILEVARS X (VARS . X))
        (FILES X (P (FILESLOAD . X)))
        (GLOBALVARS X (DECLARE: DOEVAL@COMPILE DONTCOPY (ADDVARS (GLOBALVARS . X))))
        (SPECVARS X (DECLARE: DOEVAL@COMPILE DONTCOPY (P (SPECVARS . X))))
        (LOCALVARS X (DECLARE: DOEVAL@COMPILE DONTCOPY (P (LOCALVARS . X))))
        (CONSTANTS X (DECLARE: EVAL@COMPILE (VARS . X) (P (CONSTANTS . X))))))

(DEFINEQ

(FILECOMS
  (LAMBDA (FILE X)
    (* The variable that holds the commands of FILE: its name field and COMS, or X if that is given.)
    (PACK* (U-CASE (NAMEFIELD FILE)) (OR X 'COMS))))

(\COMSOF
  (LAMBDA (FILE)
    (LISTP (GETTOPVAL (OR (CAAR (GETPROP FILE 'FILE)) (FILECOMS FILE))))))

(\RESPELLCOMS
  (LAMBDA (COMS)
    (* Have DWIM correct the names of the commands, before any of them is written.)
    (LET ((NAMES (UNION (MAPCAR PRETTYDEFMACROS (FUNCTION CAR)) FILEPKGCOMSPLST)))
      (MAPC COMS (FUNCTION (LAMBDA (COM)
                             (LET ((NAME (AND (LISTP COM) (\OPTIONAMONG (CAR COM) NAMES T))))
                               (AND NAME (NEQ NAME (CAR COM)) (\UNDOABLY 'RPLACA COM NAME))
                               (AND (EQ NAME 'DECLARE:) (NOT (\STARP COM)) (\RESPELLTAGS (CDR COM)))
                               (AND (MEMB NAME '(COMS DECLARE:)) (NOT (\STARP COM))
                                    (\RESPELLCOMS (\DECLAREDCOMS (CDR COM)))))))))))

(\RESPELLTAGS
  (LAMBDA (ITEMS)
    (for REST on ITEMS by (COND ((\WHENTAGP (CAR REST)) (CDDR REST)) (T (CDR REST)))
       unless (OR (LISTP (CAR REST)) (MEMB (CAR REST) DECLARETAGSLST))
       do (LET ((TAG (\OPTIONAMONG (CAR REST) DECLARETAGSLST T)))
            (COND (TAG (\UNDOABLY 'RPLACA REST TAG))
                  (T (PRINT (LIST (CAR REST) 'is 'not 'a 'DECLARE: 'tag) T T)))))))

(\COMTAIL
  (LAMBDA (COM)
    (* The tail of a command that has its items, or a star and a form that gives them.)
    (COND ((MEMB (CAR COM) '(PROP IFPROP)) (CDDR COM)) (T (CDR COM)))))

(\STARP
  (LAMBDA (COM)
    (AND (NEQ (CAR COM) '*) (EQ (CAR (LISTP (\COMTAIL COM))) '*))))

(\FILEVAR
  (LAMBDA (COM)
    (* The variable after a command's star.)
    (AND (\STARP COM) (LITATOM (CADR (\COMTAIL COM))) (CADR (\COMTAIL COM)))))

(\COMITEMS
  (LAMBDA (COM)
    (COND ((\FILEVAR COM) (LISTP (GETTOPVAL (\FILEVAR COM))))
          ((\STARP COM) (EVAL (CADR (\COMTAIL COM))))
          (T (\COMTAIL COM)))))

(\COMEXPANSION
  (LAMBDA (COM)
    (* The commands that a macro command stands for.)
    (LET ((MACRO (CDR (ASSOC (CAR COM) PRETTYDEFMACROS))))
      (SUBPAIR (CAR MACRO) (\COMITEMS COM) (CDR MACRO)))))

(\DECLAREDCOMS
  (LAMBDA (ITEMS)
    (* The commands among the items of a DECLARE: command.)
    (COND ((NLISTP ITEMS) NIL)
          ((LISTP (CAR ITEMS)) (CONS (CAR ITEMS) (\DECLAREDCOMS (CDR ITEMS))))
          ((\WHENTAGP (CAR ITEMS)) (\DECLAREDCOMS (CDDR ITEMS)))
          (T (\DECLAREDCOMS (CDR ITEMS))))))

(\WHENTAGP
  (LAMBDA (TAG)
    (MEMB TAG '(EVAL@LOADWHEN EVAL@COMPILEWHEN COPYWHEN))))

(\USERPROPS
  (LAMBDA (ATOM PROPS)
    (COND ((EQ PROPS 'ALL) (LDIFFERENCE (PROPNAMES ATOM) SYSPROPS)) (T (MKLIST PROPS)))))

(\NAMESINCOMS
  (LAMBDA (COMS TYPE)
    (* A new list of the names of that type which these commands write.)
    (MAPCONC COMS (FUNCTION (LAMBDA (COM)
                              (COND ((NLISTP COM) (AND (EQ TYPE 'VARS) (LIST COM)))
                                    (T (NCONC (AND (MEMB TYPE '(VARS FILEVARS)) (\FILEVAR COM)
                                                   (LIST (\FILEVAR COM)))
                                              (\COMCONTENTS COM TYPE)))))))))

(\COMCONTENTS
  (LAMBDA (COM TYPE)
    (LET ((HEAD (CAR COM)) (FN (AND (LITATOM (CAR COM)) (GETPROP (CAR COM) 'PRETTYTYPE))))
      (COND (FN (APPEND (OR (LISTP (APPLY* FN COM NIL TYPE)) (AND (EQ HEAD TYPE) (\COMITEMS COM)))))
            (T (SELECTQ HEAD
                 ((E *) NIL)
                 ((COMS ORIGINAL) (\NAMESINCOMS (\COMITEMS COM) TYPE))
                 (DECLARE: (\NAMESINCOMS (\DECLAREDCOMS (\COMITEMS COM)) TYPE))
                 ((VARS INITVARS ADDVARS APPENDVARS ARRAY UGLYVARS HORRIBLEVARS)
                  (AND (MEMB TYPE (LIST 'VARS HEAD)) (MAPCAR (\COMITEMS COM) (FUNCTION \BINDING.NAME))))
                 ((PROP IFPROP)
                  (SELECTQ TYPE
                    (PROPS (MAPCONC (\COMITEMS COM)
                                    (FUNCTION (LAMBDA (ATOM)
                                                (MAPCAR (\USERPROPS ATOM (CADR COM))
                                                        (FUNCTION (LAMBDA (PROP) (LIST ATOM PROP))))))))
                    (MACROS (AND (INTERSECTION (MKLIST (CADR COM)) MACROPROPS) (APPEND (\COMITEMS COM))))
                    NIL))
                 ((PROPS ALISTS)
                  (AND (EQ TYPE HEAD)
                       (MAPCONC (\COMITEMS COM)
                                (FUNCTION (LAMBDA (ITEM)
                                            (MAPCAR (CDR (LISTP ITEM))
                                                    (FUNCTION (LAMBDA (KEY) (LIST (CAR ITEM) KEY)))))))))
                 (COND ((EQ (\TYPEOFCOM HEAD) TYPE) (APPEND (\COMITEMS COM)))
                       ((ASSOC HEAD PRETTYDEFMACROS) (\NAMESINCOMS (\COMEXPANSION COM) TYPE)))))))))

(\TYPEOFCOM
  (LAMBDA (HEAD)
    (SELECTQ HEAD (ADVISE 'ADVICE) (P 'EXPRESSIONS) ((PRETTYDEFMACROS FILEPKGTYPES) 'FILEPKGCOMS) HEAD)))

(INFILECOMS?
  (LAMBDA (NAME TYPE COMS)
    (* Whether COMS, a list of commands or its variable, write NAME as a TYPE. With NAME NIL, all the names of
       that type; with T, whether there are any; with a list of names, those that are there.)
    (LET ((NAMES (\NAMESINCOMS (COND ((LITATOM COMS) (LISTP (GETTOPVAL COMS))) (T COMS))
                               (SETQ TYPE (\FILETYPE TYPE)))))
      (AND COMS (LITATOM COMS) (EQ TYPE 'VARS) (SETQ NAMES (CONS COMS NAMES)))
      (COND ((NULL NAME) NAMES)
            ((EQ NAME T) (AND NAMES T))
            ((MEMBER NAME NAMES) T)
            ((LISTP NAME) (INTERSECTION NAME NAMES))))))

(NEWFILE2
  (LAMBDA (NAME COMS TYPE)
    (* The older name of INFILECOMS?.)
    (INFILECOMS? NAME TYPE COMS)))

(FILECOMSLST
  (LAMBDA (FILE TYPE)
    (* The names of that type in FILE.)
    (SETQ FILE (ROOTFILENAME FILE))
    (SELECTQ (SETQ TYPE (\FILETYPE TYPE))
      ((VARS FILEVARS) (CONS (FILECOMS FILE) (\NAMESINCOMS (\COMSOF FILE) TYPE)))
      (FIELDS (for RECORD in (\NAMESINCOMS (\COMSOF FILE) 'RECORDS) join (RECORDFIELDNAMES RECORD)))
      (\NAMESINCOMS (\COMSOF FILE) TYPE))))

(FILEFNSLST
  (LAMBDA (FILE)
    (* The functions in FILE.)
    (FILECOMSLST FILE 'FNS)))

(WHEREIS
  (LAMBDA (NAME TYPE FILES FN)
    (* The files, of FILES or else of FILELST, that contain NAME as a TYPE: FNS, unless given. If FN is given,
       it is instead applied to NAME, each such file and TYPE.)
    (for FILE in (COND ((MEMB FILES '(NIL T)) FILELST) (T (MKLIST FILES)))
       when (LET ((NAMES (FILECOMSLST FILE TYPE)))
              (OR (MEMBER NAME NAMES) (AND (EQ (\FILETYPE TYPE) 'PROPS) (ASSOC NAME NAMES))))
       join (COND (FN (APPLY* FN NAME FILE TYPE) NIL) (T (LIST FILE))))))

(MAKENEWCOM
  (LAMBDA (NAME TYPE LISTNAME FILE)
    (* A command that writes NAME as a TYPE. With LISTNAME, the name goes on that variable.)
    (APPLY* (OR (GETPROP (SETQ TYPE (\FILETYPE TYPE)) 'NEWCOMFN) 'DEFAULTMAKENEWCOM) NAME TYPE LISTNAME
            FILE)))

(DEFAULTMAKENEWCOM
  (LAMBDA (NAME TYPE LISTNAME FILE)
    (* What MAKENEWCOM does for a type that has no NEWCOM function of its own.)
    (LET ((HEAD (SELECTQ TYPE (EXPRESSIONS 'P) (ADVICE 'ADVISE) TYPE)))
      (COND (LISTNAME (\APPENDTOVALUE LISTNAME NAME) (LIST HEAD '* LISTNAME))
            ((AND (EQ TYPE 'PROPS) (LISTP NAME)) (LIST 'PROP (CADR NAME) (CAR NAME)))
            (T (LIST HEAD NAME))))))

(ADDTOCOMS
  (LAMBDA (COMS NAME TYPE NEAR LISTNAME)
    (* Add NAME to a command of that type in COMS: after NEAR, or on the variable LISTNAME, if those are
       given. NIL if there is no such command.)
    (SETQ TYPE (\FILETYPE TYPE))
    (AND (SOME (COND ((LITATOM COMS) (LISTP (GETTOPVAL COMS))) (T COMS))
               (FUNCTION (LAMBDA (COM) (AND (LISTP COM) (\ADDTOCOM COM NAME TYPE NEAR LISTNAME)))))
         T)))

(\ADDTOCOM
  (LAMBDA (COM NAME TYPE NEAR LISTNAME)
    (LET ((FN (AND (LITATOM (CAR COM)) (GETPROP (CAR COM) 'ADDTOPRETTYCOM))) (VARIABLE (\FILEVAR COM)) ITEMS)
      (COND (FN (APPLY* FN COM NAME TYPE NEAR))
            ((MEMB (CAR COM) '(COMS DECLARE: EXPORT))
             (OR (AND LISTNAME (EQ LISTNAME VARIABLE)
                      (OR (ADDTOCOMS VARIABLE NAME TYPE NEAR)
                          (\APPENDTOVALUE VARIABLE (MAKENEWCOM NAME TYPE)))
                      (MARKASCHANGED VARIABLE 'VARS))
                 (AND (OR NEAR LISTNAME) (ADDTOCOMS (\COMITEMS COM) NAME TYPE NEAR LISTNAME))))
            ((OR (AND (\STARP COM) (NULL VARIABLE)) (AND LISTNAME (NEQ LISTNAME VARIABLE))) NIL)
            ((EQ (CAR COM) 'PROP)
             (AND (EQ TYPE 'PROPS) (EQ (CADR COM) (CADR NAME))
                  (\SETCOMITEMS COM (MERGEINSERT (CAR NAME) (APPEND (\COMITEMS COM))))))
            ((NEQ (\TYPEOFCOM (CAR COM)) TYPE) NIL)
            ((PROGN (SETQ ITEMS (\COMITEMS COM)) NEAR)
             (AND (SETQ ITEMS (MEMBER NEAR ITEMS))
                  (\UNDOABLY 'RPLACD ITEMS (CONS NAME (CDR ITEMS)))
                  (PROGN (AND VARIABLE (MARKASCHANGED VARIABLE 'VARS)) T)))
            ((LISTP NAME) (\SETCOMITEMS COM (APPEND ITEMS (LIST NAME))))
            (T (\SETCOMITEMS COM (MERGEINSERT NAME (APPEND ITEMS))))))))

(\SETCOMITEMS
  (LAMBDA (COM ITEMS)
    (COND ((\FILEVAR COM) (\UNDOABLY 'SETTOPVAL (\FILEVAR COM) ITEMS) (MARKASCHANGED (\FILEVAR COM) 'VARS))
          ((MEMB (CAR COM) '(PROP IFPROP)) (\UNDOABLY 'RPLACD (CDR COM) ITEMS))
          (T (\UNDOABLY 'RPLACD COM ITEMS)))
    T))

(\APPENDTOVALUE
  (LAMBDA (VARIABLE ITEM)
    (LET ((OLD (LISTP (GETTOPVAL VARIABLE))))
      (OR (MEMBER ITEM OLD) (\UNDOABLY 'SETTOPVAL VARIABLE (APPEND OLD (LIST ITEM)))))))

(ADDTOFILE
  (LAMBDA (NAME TYPE FILE NEAR LISTNAME)
    (* Add NAME, as a TYPE, to the commands of FILE, or to the list that is the value of FILE. The older order
       of the arguments, with the file before the type, is taken too.)
    (COND ((AND (NOT (\KNOWNTYPEP TYPE)) (\KNOWNTYPEP FILE)) (ADDTOFILE NAME FILE TYPE NEAR LISTNAME))
          ((AND (NOT (MEMB FILE FILELST)) (LISTP (GETTOPVAL FILE)) (NULL (\COMSOF FILE)))
           (\APPENDTOVALUE FILE NAME)
           (MARKASCHANGED FILE 'VARS)
           FILE)
          (T (LET ((VARIABLE (FILECOMS (SETQ FILE (ROOTFILENAME FILE)))))
               (OR (MEMB FILE FILELST) (ADDFILE FILE))
               (COND ((NOT (EQ T (INFILECOMS? NAME TYPE VARIABLE)))
                      (OR (ADDTOCOMS VARIABLE NAME TYPE NEAR LISTNAME)
                          (AND NEAR (ADDTOCOMS VARIABLE NAME TYPE NIL LISTNAME))
                          (\APPENDTOVALUE VARIABLE (MAKENEWCOM NAME TYPE LISTNAME FILE)))
                      (MARKASCHANGED VARIABLE 'VARS)
                      (UPDATEFILES)
                      (\TELLTYPE 'WHENFILED NAME TYPE FILE)))
               FILE)))))

(\TELLTYPE
  (LAMBDA (PROPERTY NAME TYPE DETAIL)
    (* Calls the functions that TYPE has under PROPERTY.)
    (LET ((FNS (GETPROP (SETQ TYPE (\FILETYPE TYPE)) PROPERTY)))
      (for FN in (COND ((FNTYP FNS) (LIST FNS)) (T (MKLIST FNS))) do (APPLY* FN NAME TYPE DETAIL)))))

(DELFROMCOMS
  (LAMBDA (COMS NAME TYPE)
    (* Take NAME, as a TYPE, out of COMS. True if it was there.)
    (LET ((FOUND NIL))
      (SETQ TYPE (\FILETYPE TYPE))
      (MAPC (COND ((LITATOM COMS) (LISTP (GETTOPVAL COMS))) (T COMS))
            (FUNCTION (LAMBDA (COM) (AND (LISTP COM) (\DELFROMCOM COM NAME TYPE) (SETQ FOUND T)))))
      FOUND)))

(\DELFROMCOM
  (LAMBDA (COM NAME TYPE)
    (LET ((FN (AND (LITATOM (CAR COM)) (GETPROP (CAR COM) 'DELFROMPRETTYCOM))))
      (COND (FN (LET ((RESULT (APPLY* FN COM NAME TYPE)))
                  (AND (EQ RESULT 'ALL) (\UNDOABLY 'RPLNODE COM 'COMS NIL))
                  RESULT))
            ((MEMB (CAR COM) '(COMS DECLARE: ORIGINAL EXPORT)) (DELFROMCOMS (\COMITEMS COM) NAME TYPE))
            ((AND (\STARP COM) (NOT (\FILEVAR COM))) NIL)
            ((AND (EQ (CAR COM) 'BLOCKS) (EQ TYPE 'FNS))
             (AND (for BLOCK in (\COMITEMS COM) thereis (MEMB NAME (CDR BLOCK)))
                  (\SETCOMITEMS COM (for BLOCK in (\COMITEMS COM)
                                       collect (CONS (CAR BLOCK) (REMOVE NAME (CDR BLOCK)))))))
            ((NOT (MEMBER NAME (\COMCONTENTS COM TYPE))) NIL)
            ((MEMB (CAR COM) '(PROPS ALISTS))
             (\SETCOMITEMS COM (for ITEM in (\COMITEMS COM) unless (EQUAL ITEM NAME)
                                  collect (COND ((NEQ (CAR ITEM) (CAR NAME)) ITEM)
                                                (T (CONS (CAR ITEM) (REMOVE (CADR NAME) (CDR ITEM))))))))
            ((AND (EQ TYPE 'PROPS) (MEMB (CAR COM) '(PROP IFPROP))) (\DELPROPERTY COM (CAR NAME) (CADR NAME)))
            (T (\SETCOMITEMS COM (for ITEM in (\COMITEMS COM)
                                    unless (OR (EQUAL ITEM NAME) (EQ (\BINDING.NAME ITEM) NAME))
                                    collect ITEM)))))))

(\DELPROPERTY
  (LAMBDA (COM ATOM PROP)
    (* If the command writes other properties of ATOM too, those get a command of their own.)
    (LET ((OTHERS (REMOVE PROP (\USERPROPS ATOM (CADR COM)))))
      (\SETCOMITEMS COM (REMOVE ATOM (\COMITEMS COM)))
      (AND OTHERS (\UNDOABLY 'RPLNODE COM 'COMS (LIST (APPEND COM) (LIST (CAR COM) OTHERS ATOM))))
      T)))

(DELFROMFILES
  (LAMBDA (NAME TYPE FILES)
    (* Take NAME, as a TYPE, out of the commands of FILES, or of all files. The value lists those that had
       it.)
    (for FILE in (WHEREIS NAME TYPE FILES) when (DELFROMCOMS (\COMSOF FILE) NAME TYPE)
       collect (MARKASCHANGED (FILECOMS FILE) 'VARS)
               (\TELLTYPE 'WHENUNFILED NAME TYPE FILE)
               FILE)))

(MOVETOFILE
  (LAMBDA (TOFILE NAME TYPE FROMFILE)
    (* Move NAME, as a TYPE, from FROMFILE, or from wherever it is, to TOFILE.)
    (AND (EQ (\FILETYPE TYPE) 'FNS) (NULL (\SOURCEDEF NAME)) (LOADFNS (LIST NAME) FROMFILE 'PROP))
    (DELFROMFILES NAME TYPE FROMFILE)
    (ADDTOFILE NAME (\FILETYPE TYPE) TOFILE)))

(SMASHFILECOMS
  (LAMBDA (FILE)
    (* Unbinds the commands of FILE and the variables that they take their items from, to save room.)
    (for VARIABLE in (FILECOMSLST FILE 'FILEVARS) do (SETTOPVAL VARIABLE 'NOBIND))
    FILE))

(MAKEFILESCOMS
  (NLAMBDA FILES
    (* The form that the command (FILES . FILES) writes.)
    (CONS 'FILESLOAD FILES)))
)

(MOVD 'DELFROMFILES 'DELFROMFILE)
(MOVD 'MOVETOFILE 'MOVEITEM)
