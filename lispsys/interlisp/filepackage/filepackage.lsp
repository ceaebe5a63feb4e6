(* The file package: which files have been noticed, what has changed, and what is left to do about it.

   A noticed file's root name is on FILELST, and has these properties:
     FILE         ((variable . how) . changes), where HOW is T, COMPILED or LOADFNS for what was loaded, if
         anything
     FILECHANGES  what has been changed and written since it was loaded
     FILEDATES    ((date . full-name) ...), the newest first
   Changes are lists of (type name ...). One that belongs to no file yet waits on its type's list in
   PRETTYTYPELST.)

(GLOBALVARS FILELST NOTLISTEDFILES NOTCOMPILEDFILES PRETTYTYPELST PRETTYHEADER FILELINELENGTH CLEANUPOPTIONS
            MAKEFILEREMAKEFLG MAKEFILEFORMS NILCOMS MAKEFILEOPTIONS SYSFILES \BATCH \INPUT COMPILE.EXT)
(SPECVARS DFNFLG \LISTINGANSWER FILEPKGFLG \LOADING \HEADERS PRETTYFLG PRETTYTRANFLG CLISPIFYPRETTYFLG)

(SETQ FILELST (SETQ NOTLISTEDFILES (SETQ NOTCOMPILEDFILES (SETQ MAKEFILEFORMS (SETQ NILCOMS NIL)))))
(\FRAMEFNS MARKASCHANGED)
(SETQ \HEADERS NIL)
(SETQ SYSFILES NIL)

(* A pair is another name for an option. MAKEFILEFORMS may look for options that are added here.)
(SETQ MAKEFILEOPTIONS
      '(RC C LIST FAST CLISP CLISPIFY NIL REMAKE NEW NOCLISP F ST STF S (REC . RC) (BREC . RC) (TC . C)
        (BC . C)
        (TCOMPL . C) (BCOMPL . C)))
(SETQ FILEPKGFLG (SETQ MAKEFILEREMAKEFLG T))
(SETQ PRETTYHEADER "FILE CREATED ")
(SETQ CLEANUPOPTIONS '(RC))

(* What follows the word FILECREATED. In a compiled file SOURCE is a list that begins with a text, and the
   original system has a list of numbers for MAP there.)
(\FIELDS FILEHEADER (DATE SOURCE MAP))

(DEFINEQ

(FILECREATED
  (NLAMBDA X
    (* The first expression of a file: (FILECREATED date name ...), with ("compiled on " ...) for a compiled
       file's name.)
    (AND (\FOREIGNCODEP X)
         (\FILEERROR ER.ARG \INPUT
                     "compiled by the original Interlisp-10, whose code does not run here; load the source"))
    (AND \HEADERS (NCONC1 \HEADERS X))
    (COND (PRETTYHEADER (\LOADMESSAGE (CONCAT (COND ((LISTP (CADR X)) (CAR (FILEHEADER.SOURCE X)))
                                                    (T PRETTYHEADER)) (CAR X)))))
    NIL))

(\FOREIGNCODEP
  (LAMBDA (HEADER)
    (AND (LISTP (FILEHEADER.SOURCE HEADER)) (LISTP (FILEHEADER.MAP HEADER))
         (FIXP (CAR (FILEHEADER.MAP HEADER))))))

(\LOADMESSAGE
  (LAMBDA (TEXT)
    (COND ((NOT \BATCH) (FRESHLINE T) (PRIN1 TEXT T) (TERPRI T)))))

(PRETTYCOMPRINT
  (NLAMBDA (X)
    (* Print X while a file loads, unless PRETTYHEADER is NIL.)
    (AND PRETTYHEADER (\LOADMESSAGE X))
    X))

(FILEMAP
  (NLAMBDA (FILEMAP)
    (* The last expression of a file. Only the original system needs the map.)
    NIL))

(\LOADANDNOTICE
  (LAMBDA (NAME FN)
    (LET ((\HEADERS (LIST NIL)))
      (AND PRETTYHEADER (\LOADMESSAGE NAME))
      (\READFORMS NAME FN)
      (COND ((NEQ \LOADING 'SYSLOAD) (\NOTICE NAME (CDR \HEADERS) T))
            (T (\ADDTOVAR 'SYSFILES (LIST (ROOTFILENAME NAME T)) T)
               (OR (MEMB (ROOTFILENAME NAME T) FILELST) (SMASHFILECOMS (ROOTFILENAME NAME T)))))
      (AND (EQUAL (CAR (GETPROP (ROOTFILENAME NAME) 'FILE)) (CONS (FILECOMS NAME) T))
           (MEMB DFNFLG '(NIL T))
           (NULL (CDDR \HEADERS))
           (* The definitions of the source file have replaced the changed ones.)
           (RPLACD (GETPROP (ROOTFILENAME NAME) 'FILE) NIL))
      NAME)))

(\NOTICE
  (LAMBDA (NAME HEADERS HOW)
    (* Notice the files that a file just read names in its FILECREATED expressions; or, without any, the file
       itself if it has set its commands.)
    (LET ((COMPILED (SOME HEADERS (FUNCTION (LAMBDA (HEADER) (LISTP (FILEHEADER.SOURCE HEADER)))))))
      (AND FILEPKGFLG
           (MAPC (OR HEADERS (LIST (LIST NIL NAME)))
                 (FUNCTION (LAMBDA (HEADER)
                             (LET ((SOURCE (FILEHEADER.SOURCE HEADER)) ROOT)
                               (COND ((AND SOURCE (LITATOM SOURCE)
                                           (\COMSOF (SETQ ROOT (ROOTFILENAME SOURCE)))))
                                     ((AND SOURCE (LITATOM SOURCE) (FILEHEADER.DATE HEADER) (NEQ HOW T)))
                                     (T (SETQ ROOT NIL)))
                               (AND ROOT (ADDFILE ROOT (COND (COMPILED 'COMPILED) (T HOW))))
                               (AND SOURCE (LITATOM SOURCE) (OR ROOT (FILEHEADER.DATE HEADER))
                                    (PUTPROP (ROOTFILENAME SOURCE) 'FILEDATES
                                             (LIST (CONS (FILEHEADER.DATE HEADER)
                                                         (COND (COMPILED SOURCE) (T NAME))))))))))))))

(ADDFILE
  (LAMBDA (FILE LOADTYPE)
    (* Notice FILE. LOADTYPE says how much of it is in memory.)
    (LET* ((ROOT (ROOTFILENAME FILE)) (STATE (GETPROP ROOT 'FILE)))
      (OR (MEMB ROOT FILELST) (SETQ FILELST (CONS ROOT FILELST)))
      (COND ((NULL STATE) (PUTPROP ROOT 'FILE (LIST (CONS (FILECOMS ROOT) LOADTYPE))))
            ((EQ LOADTYPE T) (RPLACD (CAR STATE) T)))
      ROOT)))

(MARKASCHANGED
  (LAMBDA (NAME TYPE REASON)
    (* Note that NAME has changed as a TYPE, and tell the type's WHENCHANGED functions the REASON. What a file
       does as it loads is no change.)
    (LET ((VARIABLE (\CHANGEDLIST (SETQ TYPE (\FILETYPE TYPE)))))
      (COND ((OR (NULL FILEPKGFLG) \LOADING))
            ((EQ TYPE 'FILES) (MARKASCHANGED (FILECOMS NAME) 'VARS REASON))
            ((EQ TYPE 'FILEVARS) (MARKASCHANGED NAME 'VARS REASON))
            (VARIABLE (AND (GETPROP TYPE 'WHENCHANGED) (\TELLTYPE 'WHENCHANGED NAME TYPE REASON))
                      (COND ((AND \MARKEDFNS (EQ TYPE 'FNS)) (\MARKONEOFMANY NAME VARIABLE))
                            ((NOT (MEMBER NAME (LISTP (GETTOPVAL VARIABLE))))
                             (\ADDTOVAR VARIABLE (LIST NAME))))))
      NAME)))

(\MARKONEOFMANY
  (LAMBDA (NAME VARIABLE)
    (* Adds NAME to the list of changed functions without searching it. \MARKEDFNS is a hash array of it.)
    (LET ((NAMES (LISTP (GETTOPVAL VARIABLE))))
      (COND ((NULL (CAR \MARKEDFNS))
             (RPLACA \MARKEDFNS (HARRAY 100))
             (MAPC NAMES (FUNCTION (LAMBDA (OLD) (PUTHASH OLD T \MARKEDFNS))))))
      (COND ((NOT (GETHASH NAME \MARKEDFNS))
             (PUTHASH NAME T \MARKEDFNS)
             (\UNDOABLY 'SETTOPVAL VARIABLE (CONS NAME NAMES)))))))

(NEWFILE?
  (LAMBDA (NAME CHANGEDLST)
    (* The older form of MARKASCHANGED, which names the list of changes.)
    (\ADDTOVAR CHANGEDLST (LIST NAME))
    NAME))

(\CHANGEDLIST
  (LAMBDA (TYPE)
    (CAAR (SOME PRETTYTYPELST (FUNCTION (LAMBDA (ENTRY) (EQ (CADR ENTRY) TYPE)))))))

(UNMARKASCHANGED
  (LAMBDA (NAME TYPE)
    (* Forget that NAME has changed as a TYPE. The value is NAME if it had.)
    (LET ((VARIABLE (\CHANGEDLIST (SETQ TYPE (\FILETYPE TYPE)))) FOUND)
      (COND ((AND VARIABLE (MEMBER NAME (LISTP (GETTOPVAL VARIABLE))))
             (\UNDOABLY 'SETTOPVAL VARIABLE (REMOVE NAME (GETTOPVAL VARIABLE)))
             (SETQ FOUND NAME)))
      (for ROOT in FILELST bind CHANGES ENTRY
         when (MEMBER NAME (CDR (SETQ ENTRY (ASSOC TYPE (SETQ CHANGES (\CHANGEDFILEP ROOT))))))
         do (SETQ FOUND NAME)
            (\UNDOABLY 'RPLACD (GETPROP ROOT 'FILE)
                       (NCONC (AND (CDDR ENTRY) (LIST (CONS TYPE (REMOVE NAME (CDR ENTRY)))))
                              (REMOVE ENTRY CHANGES))))
      FOUND)))

(FILEPKGCHANGES
  (LAMBDA N
    (* (FILEPKGCHANGES type) gives the names of that type which have changed and belong to no file yet, and a
       second argument replaces them. With no type, it gives a list for each type.)
    (LET ((TYPE (AND (IGREATERP N 0) (ARG N 1))))
      (COND ((NULL TYPE)
             (for ENTRY in PRETTYTYPELST when (LISTP (GETTOPVAL (CHANGETYPE.VARIABLE ENTRY)))
                collect (CONS (CHANGETYPE.TYPE ENTRY) (GETTOPVAL (CHANGETYPE.VARIABLE ENTRY)))))
            ((IGREATERP N 1)
             (\UNDOABLY 'SETTOPVAL (OR (\KNOWNTYPEP TYPE) (ERROR "invalid file package type" TYPE))
                        (ARG N 2)))
            (T (CDR (ASSOC (\FILETYPE TYPE) (FILEPKGCHANGES))))))))

(CLEARFILEPKG
  (LAMBDA (FLG)
    (* Forgets what has changed in the noticed files. With FLG it forgets the files too.)
    (UPDATEFILES)
    (for ROOT in FILELST
       do (COND (FLG (DELDEF ROOT 'FILES))
                (T (\UNDOABLY 'RPLACD (GETPROP ROOT 'FILE) NIL) (\UNDOABLY 'REMPROP ROOT 'FILECHANGES))))))

(\MERGECHANGES
  (LAMBDA (NEW OLD)
    (MAPC NEW (FUNCTION (LAMBDA (CHANGE)
                          (LET ((ENTRY (ASSOC (CAR CHANGE) OLD)))
                            (SETQ OLD
                                  (CONS (CONS (CAR CHANGE)
                                              (APPEND (CDR CHANGE) (LDIFFERENCE (CDR ENTRY) (CDR CHANGE))))
                                        (REMOVE ENTRY OLD)))))))
    OLD))

(UPDATEFILES
  (LAMBDA NIL
    (* Hand each change to the files that contain it.)
    (MAPC (FILEPKGCHANGES)
          (FUNCTION (LAMBDA (CHANGE)
                      (LET ((TYPE (CAR CHANGE))
                            (LEFT (LDIFFERENCE (CDR CHANGE) (\NAMESINCOMS NILCOMS (CAR CHANGE)))))
                        (MAPC FILELST (FUNCTION (LAMBDA (ROOT)
                                                  (LET ((OWN (INTERSECTION (FILECOMSLST ROOT TYPE)
                                                                           (CDR CHANGE))))
                                                    (AND OWN (\FILECHANGED ROOT (CONS TYPE OWN)))
                                                    (SETQ LEFT (LDIFFERENCE LEFT OWN))))))
                        (SETTOPVAL (\CHANGEDLIST TYPE) LEFT)))))
    NIL))

(\FILECHANGED
  (LAMBDA (ROOT CHANGE)
    (* Listing and compiling wait until the file has been made again.)
    (LET ((STATE (GETPROP (ADDFILE ROOT) 'FILE)))
      (RPLACD STATE (\MERGECHANGES (LIST CHANGE) (CDR STATE)))
      (SETQ NOTLISTEDFILES (REMOVE ROOT NOTLISTEDFILES))
      (\FILECOMPILED ROOT))))

(\CHANGEDFILEP
  (LAMBDA (ROOT)
    (CDR (GETPROP ROOT 'FILE))))

(\PRINTNAMES
  (LAMBDA (NAMES AFTER)
    (MAPRINT NAMES T NIL AFTER ",")
    (TERPRI T)))

(\PRINTUNFILED
  (LAMBDA (BEFORE AFTER)
    (* Name the changes that belong to no file. True if there are any.)
    (MAPCONC (FILEPKGCHANGES)
             (FUNCTION (LAMBDA (CHANGE)
                         (COND ((\TYPEDESCRIPTION (CAR CHANGE))
                                (PRINTOUT T BEFORE (\TYPEDESCRIPTION (CAR CHANGE)) ": ")
                                (\PRINTNAMES (CDR CHANGE) AFTER)
                                (LIST T))))))))

(FILES?
  (LAMBDA NIL
    (* Tell which files need to be dumped, listed or compiled, and what has changed that belongs to none.)
    (UPDATEFILES)
    (LET ((CHANGED (SUBSET FILELST (FUNCTION \CHANGEDFILEP))))
      (AND CHANGED (\PRINTNAMES CHANGED "...to be dumped."))
      (AND (COND (CHANGED (\PRINTUNFILED "    plus the ")) (T (\PRINTUNFILED "the " "...to be dumped.")))
           (ADDTOFILES?))
      (AND NOTLISTEDFILES (\PRINTNAMES NOTLISTEDFILES "...to be listed."))
      (AND NOTCOMPILEDFILES (\PRINTNAMES NOTCOMPILEDFILES "...to be compiled."))
      NIL)))

(ADDTOFILES?
  (LAMBDA NIL
    (* Ask, of each change that belongs to no file, where it should go.)
    (LET ((PREVIOUS NIL))
      (AND (EQ 'Y (ASKUSER (AND (BOUNDP 'DWIMWAIT) (GETTOPVAL 'DWIMWAIT)) 'N
                           "want to say where the above go ? "))
           (MAPC (FILEPKGCHANGES)
                 (FUNCTION (LAMBDA (CHANGE)
                             (COND ((\TYPEDESCRIPTION (CAR CHANGE))
                                    (PRINTOUT T "(" (\TYPEDESCRIPTION (CAR CHANGE)) ")" T)
                                    (MAPC (CDR CHANGE)
                                          (FUNCTION (LAMBDA (NAME)
                                                      (SETQ PREVIOUS
                                                            (\ASKWHERE NAME (CAR CHANGE) PREVIOUS)))))))))))
      (UPDATEFILES))))

(\ASKWHERE
  (LAMBDA (NAME TYPE PREVIOUS)
    (* The value is the file that = will then stand for.)
    (LET ((ANSWER (ASKUSER NIL NIL (CONCAT NAME "  ")
                           `((%] "Nowhere" NOECHOFLG T EXPLAINSTRING "] - nowhere: stop asking about it"
                              RETURN T)
                             (= ,(MKSTRING (OR PREVIOUS "")) NOECHOFLG T EXPLAINSTRING
                                "= - the same file again"
                                RETURN ',PREVIOUS)
                             (%[ "" NOECHOFLG T EXPLAINSTRING "[ - show the definition" RETURN '%[)
                             (%( "List:  (" NOECHOFLG T EXPLAINSTRING "( - on a list that a command names"
                              RETURN '%()
                             (@ "Near:  " NOECHOFLG T EXPLAINSTRING "@ - after another name" RETURN '@)
                             (,(CHARACTER CH.SPACE) "" EXPLAINSTRING "space or return - no action" RETURN NIL)
                             (,(CHARACTER CH.EOL) "" NOECHOFLG T EXPLAINSTRING "" RETURN NIL)
                             ($ "File name: " EXPLAINSTRING "the name of a file, or of a list"))
                           T)))
      (SELECTQ ANSWER
        (NIL PREVIOUS)
        (T (push NILCOMS (MAKENEWCOM NAME TYPE)) PREVIOUS)
        (%[ (ERSETQ (SHOWDEF NAME TYPE T)) (\ASKWHERE NAME TYPE PREVIOUS))
        ((%( @) (LET* ((OTHER (PROG1 (U-CASE (RATOM T T)) (CLEARBUF T)))
                       (NEAR (AND (EQ ANSWER '@) OTHER))
                       (FILE (CAR (WHEREIS OTHER (COND (NEAR TYPE) (T 'VARS))))))
                  (COND (FILE (ADDTOFILE NAME TYPE FILE NEAR
                                         (AND (NULL NEAR) (NEQ OTHER (FILECOMS FILE)) OTHER)))
                        (T (PRINTOUT T .P2 OTHER " not found" T) (\ASKWHERE NAME TYPE PREVIOUS)))))
        (ADDTOFILE NAME TYPE (U-CASE ANSWER))))))

(\PREVIOUSVERSION
  (LAMBDA (ROOT)
    (* The source of a noticed file: the one that was last loaded or made, if it is still there, or else the
       newest.)
    (LET ((KNOWN (CAR (GETPROP ROOT 'FILEDATES))))
      (OR (AND KNOWN (INFILEP (CDR KNOWN)) (EQUAL (CAR KNOWN) (FILEDATE (CDR KNOWN))) (INFILEP (CDR KNOWN)))
          (FINDFILE ROOT)))))

(MAKEFILE
  (LAMBDA (FILE OPTIONS REPRINTFNS SOURCEFILE)
    (* Write FILE from its commands. OPTIONS are FAST, CLISPIFY, NOCLISP, NEW, REMAKE, LIST, and C or RC to
       compile it, with an answer to the compiler's question such as F or ST.)
    (DECLARE (SPECVARS FILE OPTIONS))
    (PROG ((ROOT (ROOTFILENAME FILE)) STATE NAME)
      (AND (EQ (GETTOPVAL (FILECOMS ROOT)) 'NOBIND) (SETQ NAME (\OPTIONAMONG ROOT FILELST))
           (NEQ NAME ROOT)
           (SETQ FILE (SETQ ROOT NAME)))
      (SETQ OPTIONS (MAPCAR (MKLIST OPTIONS) (FUNCTION \MAKEFILEOPTION)))
      (\RESPELLCOMS (\COMSOF ROOT))
      (SETQ STATE (GETPROP ROOT 'FILE))
      (AND STATE (NOT (MEMB 'NEW OPTIONS)) (OR MAKEFILEREMAKEFLG (MEMB 'REMAKE OPTIONS)) (NULL SOURCEFILE)
           (SETQ SOURCEFILE (\PREVIOUSVERSION ROOT)))
      (COND ((MEMB (CDAR STATE) '(NIL T)))
            (SOURCEFILE (\LOADTHEREST ROOT SOURCEFILE))
            ((NEQ 'Y (ASKUSER NIL 'N (CONCAT "CAN'T DUMP: ONLY "
                                             (COND ((EQ (CDAR STATE) 'COMPILED) "THE COMPILED FILE HAS")
                                                   (T "SOME OF ITS SYMBOLICS HAVE"))
                                             " BEEN LOADED. Dump anyway ? ")))
             (RETURN (CONS FILE '(NOT DUMPED)))))
      (OR (NEQ (GETTOPVAL (FILECOMS ROOT)) 'NOBIND)
          (ERROR (FILECOMS ROOT) "has no value, so there is nothing to write" T))
      (SETQ STATE (GETPROP (ADDFILE ROOT) 'FILE))
      (UPDATEFILES)
      (LET ((PRETTYFLG (AND PRETTYFLG (NOT (MEMB 'FAST OPTIONS))))
            (PRETTYTRANFLG (OR PRETTYTRANFLG (MEMB 'NOCLISP OPTIONS)))
            (CLISPIFYPRETTYFLG (COND ((INTERSECTION '(CLISPIFY CLISP) OPTIONS) T)
                                     ((OR (EQ CLISPIFYPRETTYFLG 'CHANGES)
                                          (EQMEMB 'CLISP (GETPROP ROOT 'FILETYPE)))
                                      (CDR (ASSOC 'FNS (CDR STATE))))
                                     (T CLISPIFYPRETTYFLG))))
        (for FORM in MAKEFILEFORMS do (ERRORSET FORM T))
        (SETQ NAME (RESETFORM (LINELENGTH FILELINELENGTH)
                              (PRETTYDEF NIL FILE (CAAR STATE) REPRINTFNS SOURCEFILE (CDR STATE)))))
      (PUTPROP ROOT 'FILECHANGES (\MERGECHANGES (CDR STATE) (GETPROP ROOT 'FILECHANGES)))
      (RPLACD STATE NIL)
      (PUTPROP ROOT 'FILEDATES (CONS (CONS (FILEDATE NAME) NAME) (LAST (GETPROP ROOT 'FILEDATES))))
      (OR (EQMEMB 'DON'TLIST (GETPROP ROOT 'FILETYPE)) (\ADDTOVAR 'NOTLISTEDFILES (LIST ROOT)))
      (COND ((AND (FILEFNSLST ROOT) (NOT (EQMEMB 'DON'TCOMPILE (GETPROP ROOT 'FILETYPE))))
             (\ADDTOVAR 'NOTCOMPILEDFILES (LIST ROOT))
             (AND (INTERSECTION '(C RC) OPTIONS) (\COMPILEFILE ROOT OPTIONS))))
      (AND (MEMB 'LIST OPTIONS) (LISTFILES1 ROOT))
      (RETURN NAME))))

(\MAKEFILEOPTION
  (LAMBDA (OPTION)
    (OR (for X in MAKEFILEOPTIONS when (EQ (CAR (LISTP X)) OPTION) do (RETURN (CDR X)))
        (\OPTIONAMONG OPTION MAKEFILEOPTIONS)
        (AND OPTION (ERROR "Unrecognized MAKEFILE option" OPTION)))))

(\COMPILEFILE
  (LAMBDA (ROOT OPTIONS)
    (LET ((GROUP (OR (GETPROP ROOT 'FILEGROUP) (LIST ROOT)))
          (\LISTINGANSWER (CAR (INTERSECTION '(F ST STF S) OPTIONS))))
      (COND ((NOTANY GROUP (FUNCTION \CHANGEDFILEP))
             (\LOADMESSAGE (CONCAT "compiling " (OR (INFILEP ROOT) ROOT)))
             (\LOADMESSAGE (COND ((OR (CDR GROUP) (FILECOMSLST ROOT 'BLOCKS)) (BCOMPL GROUP))
                                 ((MEMB 'C OPTIONS) (TCOMPL GROUP))
                                 (T (RECOMPILE ROOT NIL 'ALL))))
             (MAPC GROUP (FUNCTION \FILECOMPILED)))))))

(\FILECOMPILED
  (LAMBDA (FILE)
    (SETQ NOTCOMPILEDFILES (REMOVE (ROOTFILENAME FILE) NOTCOMPILEDFILES))))

(MAKEFILES
  (LAMBDA (OPTIONS FILES)
    (* MAKEFILE each of FILES, or of all files, that has changed. The value lists those made.)
    (UPDATEFILES)
    (COND ((AND (NULL FILES)
                (SOME (FILEPKGCHANGES) (FUNCTION (LAMBDA (CHANGE) (\TYPEDESCRIPTION (CAR CHANGE))))))
           (PRINTOUT T "****NOTE: the following are not contained on any file:" T)
           (\PRINTUNFILED "    the ")
           (ADDTOFILES?)))
    (MAPCONC (OR (MKLIST FILES) FILELST)
             (FUNCTION (LAMBDA (ROOT)
                         (COND ((\CHANGEDFILEP (ROOTFILENAME ROOT))
                                (PRINTOUT T ROOT "..." T)
                                (LIST (MAKEFILE ROOT OPTIONS)))))))))

(LISTFILES1
  (LAMBDA (FILE)
    (* List one file. The terminal is the only printer.)
    (COND ((INFILEP FILE)
           (\WITHINPUT FILE (FUNCTION COPYBYTES) T)
           (SETQ NOTLISTEDFILES (REMOVE (ROOTFILENAME FILE) NOTLISTEDFILES))
           FILE)
          (T (PRINTOUT T FILE " not found" T) NIL))))

(LISTFILES
  (NLAMBDA FILES
    (* List FILES, or those that have been made and not listed.)
    (SUBSET (OR (MKLIST FILES) NOTLISTEDFILES) (FUNCTION LISTFILES1))))

(COMPILEFILES
  (NLAMBDA FILES
    (* Compile FILES, or those that have been made and not compiled. A list before them has the options.)
    (LET ((OPTIONS (LISTP (CAR (SETQ FILES (MKLIST FILES))))))
      (MAPC (OR (COND (OPTIONS (CDR FILES)) (T FILES)) NOTCOMPILEDFILES)
            (FUNCTION (LAMBDA (ROOT) (\COMPILEFILE (ROOTFILENAME ROOT) OPTIONS)))))))

(CLEANUP
  (NLAMBDA FILES
    (* Dump those of FILES, or of all files, that need it, and compile and list them as CLEANUPOPTIONS say.
       A list before them replaces those options. The value lists the files made.)
    (LET ((OPTIONS (OR (LISTP (CAR (SETQ FILES (MKLIST FILES)))) CLEANUPOPTIONS)))
      (AND (LISTP (CAR FILES)) (SETQ FILES (CDR FILES)))
      (PROG1 (MAKEFILES (LDIFFERENCE OPTIONS '(C RC LIST)) FILES)
             (MAPC (OR FILES FILELST)
                   (FUNCTION (LAMBDA (ROOT)
                               (AND (INTERSECTION '(C RC) OPTIONS) (MEMB ROOT NOTCOMPILEDFILES)
                                    (\COMPILEFILE ROOT OPTIONS))
                               (AND (MEMB 'LIST OPTIONS) (MEMB ROOT NOTLISTEDFILES) (LISTFILES1 ROOT)))))))))

(FILECHANGES
  (LAMBDA (FILE TYPE)
    (* What of FILE has changed and been written since it was loaded: all, or the names of one type.)
    (LET ((CHANGES (GETPROP (ROOTFILENAME FILE) 'FILECHANGES)))
      (COND (TYPE (CDR (ASSOC (\FILETYPE TYPE) CHANGES))) (T CHANGES)))))
)
