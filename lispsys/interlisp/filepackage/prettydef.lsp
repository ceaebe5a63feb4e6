(* Writing a symbolic file from its commands. The file ends with a map of where each function is, whose
   address is put into the FILECREATED expression at the start: the original system relies on both.)

(GLOBALVARS FILERDTBL PRETTYDEFMACROS MACROPROPS USERMACROS LISPXMACROS LISPXHISTORYMACROS BUILDMAPFLG
            USEMAPFLG \OPENFILES COPYRIGHTFLG COPYRIGHTOWNERS DEFAULTCOPYRIGHTOWNER \BATCH)
(SPECVARS \COLLECTED \OUTPUT \FILEMAP \SOURCEFILE \REPRINT PRETTYFLG)

(SETQ BUILDMAPFLG (SETQ USEMAPFLG T))
(SETQ COPYRIGHTFLG (SETQ COPYRIGHTOWNERS (SETQ DEFAULTCOPYRIGHTOWNER NIL)))

(* While this is a list, the forms that the commands would write are added to it instead.)
(SETQ \COLLECTED NIL)
(SETQ \FILEMAP (SETQ \SOURCEFILE (SETQ \REPRINT NIL)))

(* What PRETTYDEF was asked to write. WHOLE is true of a file that is written from its start to its end.)
(\FIELDS WRITEJOB (FNS COMS CHANGES WHOLE))

(DEFINEQ

(PRETTYDEF
  (LAMBDA (PRTTYFNS PRTTYFILE PRTTYCOMS REPRINTFNS SOURCEFILE CHANGES)
    (* Write the functions PRTTYFNS and the commands PRTTYCOMS, each a list or its variable, on PRTTYFILE.
       That is left open if it is NIL or in a list. A function with no source in memory is taken from
       SOURCEFILE, as are those not among REPRINTFNS if that is a list. If anything fails, an earlier file of
       that name stays.)
    (LET ((\FILEMAP (LIST NIL))
          (\SOURCEFILE (AND SOURCEFILE (LIST (COND ((EQ SOURCEFILE T) PRTTYFILE) (T SOURCEFILE)))))
          (\REPRINT REPRINTFNS)
          (JOB (LIST PRTTYFNS PRTTYCOMS CHANGES (AND PRTTYFILE (NLISTP PRTTYFILE) (NEQ PRTTYFILE T)))))
      (AND \SOURCEFILE (NULL (CAR (RPLACA \SOURCEFILE (INFILEP (CAR \SOURCEFILE))))) (SETQ \SOURCEFILE NIL))
      (RESETLST (RESETSAVE (SETREADTABLE FILERDTBL))
                (RESETSAVE (RADIX 10))
                (RESETSAVE (FLTFMT T))
                (RESETSAVE PLVLFILEFLG NIL)
                (COND ((WRITEJOB.WHOLE JOB) (\WITHOUTPUT PRTTYFILE (FUNCTION \WRITEFILEBODY) JOB))
                      (T (LET ((\OUTPUT (OPENFILE (OR (\BINDING.NAME PRTTYFILE) \OUTPUT) 'OUTPUT)))
                           (\WRITEFILEBODY \OUTPUT JOB))))))))

(\WRITEFILEBODY
  (LAMBDA (FILE JOB)
    (LET ((FNS (WRITEJOB.FNS JOB)) (COMS (WRITEJOB.COMS JOB))
          (SLOT (AND (NEQ FILE T) (PRINTDATE FILE (WRITEJOB.CHANGES JOB)))))
      (AND (WRITEJOB.WHOLE JOB) (\WRITECOPYRIGHT (ROOTFILENAME FILE)))
      (PRINTFNS (OR (LISTP FNS) (LISTP (GETTOPVAL FNS))))
      (SETQ FNS (\WRITETITLE FNS))
      (MAPC (SETQ COMS (\WRITETITLE COMS)) (FUNCTION \WRITECOM))
      (\WRITECOMPILERVARS (APPEND (\NAMESINCOMS COMS 'FNS) FNS) COMS)
      (COND ((WRITEJOB.WHOLE JOB)
             (OR (EQ COPYRIGHTFLG 'NEVER) (\WRITEPROPS (ROOTFILENAME FILE) 'COPYRIGHT T))
             (AND BUILDMAPFLG (\WRITEMAP SLOT)) (PRINT 'STOP)))
      FILE)))

(\WRITECOPYRIGHT
  (LAMBDA (ROOT)
    (* The property COPYRIGHT of a file is (owner year ...), and the owner NONE means that it is never to have
       a notice.)
    (LET ((NOTICE (OR (GETPROP ROOT 'COPYRIGHT) (AND (EQ COPYRIGHTFLG T) (\ASKOWNER ROOT))))
          (YEAR (\THISYEAR)))
      (COND ((OR (NLISTP NOTICE) (EQ COPYRIGHTFLG 'NEVER)))
            ((EQ (CAR NOTICE) 'NONE) (PUTPROP ROOT 'COPYRIGHT NOTICE))
            (T (PUTPROP ROOT 'COPYRIGHT
                        (SETQ NOTICE (APPEND NOTICE (AND (NOT (MEMBER YEAR NOTICE)) (LIST YEAR)))))
               (MAPRINT (CDR NOTICE) NIL "(* Copyright (c) " " by " ", ")
               (PRINTOUT NIL (COND ((STRPOSL '(%( %) %[ %] %" %%) (CAR NOTICE))
                                    (MKSTRING (MKSTRING (CAR NOTICE)) T))
                                   (T (CAR NOTICE)))
                         ")" T))))))

(\ASKOWNER
  (LAMBDA (ROOT)
    (LET ((KEY (COND (\BATCH DEFAULTCOPYRIGHTOWNER)
                     (T (ASKUSER (AND DEFAULTCOPYRIGHTOWNER DWIMWAIT) DEFAULTCOPYRIGHTOWNER
                                 (CONCAT "Copyright owner for " ROOT ": ")
                                 `(,@(for OWNER in COPYRIGHTOWNERS
                                        collect (LIST (CAR OWNER) "" 'EXPLAINSTRING
                                                      (CONCAT (CAR OWNER) " - " (CADR OWNER))))
                                   (NONE "" EXPLAINSTRING "NONE - never a notice in this file")
                                   (%[ "owner: " NOECHOFLG T EXPLAINSTRING "[ - type another owner" RETURN
                                    '%[)
                                   (%] "none for now" NOECHOFLG T EXPLAINSTRING "] - no notice this time"
                                    RETURN NIL))
                                 T)))))
      (SELECTQ KEY
        (NIL NIL)
        (NONE (LIST KEY))
        (%[ (LIST (SUBSTRING (MKSTRING (CONS (READ T T) (READLINE T))) 2 -2)))
        (LIST (OR (CADR (ASSOC KEY COPYRIGHTOWNERS)) (MKSTRING KEY)))))))

(\WRITETITLE
  (LAMBDA (X)
    (* X is a list, or a variable that holds one. Have the file print X and set the variable, and give the
       list.)
    (AND X (NEQ \OUTPUT T) (\WRITEFORM (LIST 'PRETTYCOMPRINT X)))
    (COND ((OR (LISTP X) (NULL X)) X)
          (T (\WRITEVARIABLE X) (LISTP (GETTOPVAL X))))))

(PRINTDATE
  (LAMBDA (FILE CHANGES)
    (* Print the FILECREATED expression. The value is the address of the room in it for the address of the
       map.)
    (LET ((\OUTPUT (\OPENNAME (OR FILE \OUTPUT) 2)) PREVIOUS SLOT)
      (PRIN3 "(FILECREATED ")
      (PRIN4 (DATE))
      (PRIN3 " ")
      (PRIN4 \OUTPUT)
      (PRIN3 " ")
      (SETQ SLOT (AND (NEQ \OUTPUT T) (GETFILEPTR \OUTPUT)))
      (PRIN3 "        ")
      (COND (CHANGES (TERPRI)
                     (TERPRI)
                     (PRIN1 "      changes to:  ")
                     (PRINTDEF CHANGES T NIL T)))
      (COND ((SETQ PREVIOUS (CAR (GETPROP (ROOTFILENAME \OUTPUT) 'FILEDATES)))
             (TERPRI)
             (TERPRI)
             (PRIN1 "      previous date: ")
             (PRIN2 (CAR PREVIOUS))
             (SPACES 1)
             (PRIN2 (CDR PREVIOUS))))
      (PRIN1 ")")
      (TERPRI)
      (TERPRI)
      SLOT)))

(\WRITEMAP
  (LAMBDA (SLOT)
    (PRIN1 "(DECLARE: DONTCOPY")
    (TERPRI)
    (SPACES 2)
    (LET ((ADDRESS (GETFILEPTR \OUTPUT)) END)
      (PRIN2 (LIST 'FILEMAP \FILEMAP))
      (PRIN1 ")")
      (TERPRI)
      (SETQ END (GETFILEPTR \OUTPUT))
      (SETFILEPTR \OUTPUT SLOT)
      (PRIN3 (MKSTRING ADDRESS))
      (SETFILEPTR \OUTPUT END))))

(\WRITECOMPILERVARS
  (LAMBDA (FNS COMS)
    (* Tell a compiler that has not loaded the file which of its functions do not evaluate their arguments,
       unless the commands already do.)
    (LET ((LISTS (LIST (LIST 'NLAMA) (LIST 'NLAML) (LIST 'LAMA))))
      (MAPC FNS (FUNCTION (LAMBDA (FN)
                            (SELECTQ (AND (LITATOM FN) (ARGTYPE (OR (\SOURCEDEF FN) FN)))
                              (3 (NCONC1 (ASSOC 'NLAMA LISTS) FN))
                              (1 (NCONC1 (ASSOC 'NLAML LISTS) FN))
                              (2 (NCONC1 (ASSOC 'LAMA LISTS) FN))
                              NIL))))
      (AND (SOME LISTS (FUNCTION CDR))
           (NOTANY COMS (FUNCTION (LAMBDA (COM) (AND (LISTP COM) (MEMBER (CONS 'ADDVARS LISTS) COM)))))
           (\WRITECOM `(DECLARE: DONTEVAL@LOAD DOEVAL@COMPILE DONTCOPY COMPILERVARS (ADDVARS ,@LISTS)))))))

(\WRITEFORM
  (LAMBDA (FORM DEF)
    (COND (\COLLECTED (NCONC1 \COLLECTED FORM))
          (T (TERPRI) (PRINTDEF FORM 0 DEF) (TERPRI)))))

(\NOTHINGTOWRITE
  (LAMBDA (WORDS NAME)
    (OR \COLLECTED (PRINT `(no ,@WORDS for ,NAME) T T))
    NIL))

(\WRITEDATA
  (LAMBDA (FORM)
    (* Write a form that holds a value, with a warning if that will not read back.)
    (AND (\UNREADABLEP FORM)
         (PRINTOUT T "Warning: " .P2 (CADR FORM) " has a part that cannot be read back; use UGLYVARS" T))
    (\WRITEFORM FORM)))

(\UNREADABLEP
  (LAMBDA (X)
    (PROG ((SLOW X) TICK)
      LP  (COND ((NLISTP X) (RETURN (NOT (OR (ATOM X) (STRINGP X)))))
                ((\UNREADABLEP (CAR X)) (RETURN T)))
          (AND (SETQ TICK (NOT TICK)) (SETQ SLOW (CDR SLOW)))
          (AND (EQ (SETQ X (CDR X)) SLOW) (LISTP X) (NOT TICK) (ERROR "A circular list needs HORRIBLEVARS"))
          (GO LP))))

(\WRITEVARIABLE
  (LAMBDA (ITEM)
    (COND ((NLISTP ITEM)
           (AND (EQ (GETTOPVAL ITEM) 'NOBIND) (PRINTOUT T "****WARNING: " .P2 ITEM " is unbound" T))
           (\WRITEDATA (LIST 'RPAQQ ITEM (GETTOPVAL ITEM))))
          ((OR (MEMB (CADR ITEM) '(NIL T)) (NUMBERP (CADR ITEM)))
           (\WRITEFORM (LIST 'RPAQQ (CAR ITEM) (CADR ITEM))))
          ((EQ (CAR (LISTP (CADR ITEM))) 'QUOTE) (\WRITEFORM (LIST 'RPAQQ (CAR ITEM) (EXP.ARG1 (CADR ITEM)))))
          (T (\WRITEFORM (CONS 'RPAQ ITEM))))))

(\WRITEPROPS
  (LAMBDA (ATOM PROPS QUIET)
    (LET ((PAIRS (for PROP in (\USERPROPS ATOM PROPS)
                    join (COND ((GETLIS ATOM (LIST PROP)) (LIST PROP (GETPROP ATOM PROP)))
                               ((NOT QUIET) (\NOTHINGTOWRITE (LIST PROP 'property) ATOM))))))
      (AND PAIRS (\WRITEDATA `(PUTPROPS ,ATOM ,@PAIRS))))))

(\WRITEENTRIES
  (LAMBDA (VARIABLE KEYS)
    (* Write the entries with these keys of the association list in VARIABLE, and return them.)
    (LET ((ENTRIES (\ENTRIESOF VARIABLE KEYS)))
      (AND ENTRIES (\WRITEDATA `(ADDTOVAR ,VARIABLE ,@ENTRIES)))
      ENTRIES)))

(\WRITECOMMANDS
  (LAMBDA (TYPE NAMES)
    (* The user's commands of the editor or the top level, and their names for the spelling lists.)
    (LET ((ENTRIES (for VARIABLE in (\VARIABLESOF TYPE) join (\WRITEENTRIES VARIABLE NAMES))))
      (for NAME in NAMES unless (ASSOC NAME ENTRIES)
         do (\NOTHINGTOWRITE (SELECTQ TYPE (USERMACROS '(EDIT MACRO)) '(LISPX MACRO)) NAME))
      (for VARIABLE in (SELECTQ TYPE (USERMACROS '(EDITCOMSA EDITCOMSL)) '(LISPXCOMS)) bind LISTED
         when (SETQ LISTED (INTERSECTION NAMES (LISTP (GETTOPVAL VARIABLE))))
         do (\WRITEFORM `(ADDTOVAR ,VARIABLE ,@LISTED))))))

(PRETTYCOM
  (LAMBDA (PRTTYCOM)
    (* Writes what one file command says on the primary output file, and returns the command.)
    (\WRITECOM PRTTYCOM)
    PRTTYCOM))

(\WRITECOM
  (LAMBDA (COM)
    (COND ((NLISTP COM) (\WRITEVARIABLE COM))
          (T (AND (\FILEVAR COM) (\WRITEVARIABLE (\FILEVAR COM)))
             (COND ((ASSOC (CAR COM) PRETTYDEFMACROS) (MAPC (\COMEXPANSION COM) (FUNCTION \WRITECOM)))
                   (T (\WRITEBUILTIN COM (\COMITEMS COM))))))))

(\WRITEBUILTIN
  (LAMBDA (COM ITEMS)
    (SELECTQ (CAR COM)
      (FNS (COND (\COLLECTED (\WRITEFORM (CONS 'DEFINEQ (for FN in ITEMS collect (LIST FN (GETDEF FN))))))
                 (T (PRINTFNS ITEMS))))
      (COMS (MAPC ITEMS (FUNCTION \WRITECOM)))
      (ORIGINAL (MAPC ITEMS (FUNCTION (LAMBDA (COM) (\WRITEBUILTIN COM (\COMITEMS COM))))))
      (VARS (MAPC ITEMS (FUNCTION \WRITEVARIABLE)))
      (INITVARS
       (MAPC ITEMS (FUNCTION (LAMBDA (X) (\WRITEFORM (LIST 'RPAQ? (\BINDING.NAME X) (CADR (LISTP X))))))))
      (ADDVARS (MAPC ITEMS (FUNCTION (LAMBDA (X) (\WRITEFORM (CONS 'ADDTOVAR X))))))
      (APPENDVARS (MAPC ITEMS (FUNCTION (LAMBDA (X) (\WRITEFORM (CONS 'APPENDTOVAR X))))))
      (ALISTS (for X in ITEMS
                 do (for KEY in (LDIFFERENCE (CDR X) (MAPCAR (\WRITEENTRIES (CAR X) (CDR X)) (FUNCTION CAR)))
                       do (\NOTHINGTOWRITE (LIST KEY 'entry) (CAR X)))))
      ((PROP IFPROP)
       (MAPC (MKLIST (CADR COM))
             (FUNCTION (LAMBDA (PROP)
                         (MAPC ITEMS (FUNCTION (LAMBDA (X) (\WRITEPROPS X PROP (EQ (CAR COM) 'IFPROP)))))))))
      (PROPS (MAPC ITEMS (FUNCTION (LAMBDA (X)
                                     (MAPC (CDR X) (FUNCTION (LAMBDA (PROP) (\WRITEPROPS (CAR X) PROP))))))))
      (P (MAPC ITEMS (FUNCTION \WRITEFORM)))
      (E (MAPC ITEMS (FUNCTION (LAMBDA (FORM) (EVAL FORM)))))
      ((*) (COND ((NOT \COLLECTED)
                  (TERPRI)
                  (AND (EQ (CADR COM) '*) (NEQ \OUTPUT T) (PRIN1 (CHARACTER CH.FF)))
                  (TERPRI)
                  (\FILLWORDS COM 3 (LINELENGTH) T T)
                  (TERPRI))))
      (ARRAY (MAPC ITEMS (FUNCTION \WRITEARRAY)))
      ((UGLYVARS HORRIBLEVARS)
       (\WRITEFORM (CONS 'READVARS ITEMS))
       (HPRINT (MAPCAR ITEMS (FUNCTION GETTOPVAL)) NIL (EQ (CAR COM) 'UGLYVARS)))
      (DECLARE: (\WRITEDECLARE ITEMS))
      (BLOCKS (\WRITEDECLARE `(DONTEVAL@LOAD DOEVAL@COMPILE DONTCOPY
                                             (P ,@(MAPCAR ITEMS (FUNCTION (LAMBDA (X) (CONS 'BLOCK: X))))))))
      (MACROS (\WRITEDECLARE `(EVAL@COMPILE
                                (PROPS ,@(MAPCAR ITEMS (FUNCTION (LAMBDA (X)
                                                                   (CONS X (OR (INTERSECTION (PROPNAMES X)
                                                                                             MACROPROPS)
                                                                               '(MACRO))))))))))
      (RECORDS (\WRITEDECLARE `(EVAL@COMPILE (P ,@(MAPCONC ITEMS (FUNCTION \RECORDFORMS)))))
               (\WRITEBUILTIN '(INITRECORDS) ITEMS))
      (INITRECORDS (MAPC ITEMS (FUNCTION (LAMBDA (X) (MAPC (\RECORDINITFORMS X) (FUNCTION \WRITEFORM))))))
      (SYSRECORDS (\WRITEFORM `(ADDTOVAR SYSTEMRECLST ,@(MAPCONC ITEMS (FUNCTION \RECORDFORMS)))))
      (I.S.OPRS (\WRITEDECLARE `(EVAL@COMPILE
                                  (P ,@(for X in ITEMS join (COND ((\I.S.OPRFORM X) (LIST (\I.S.OPRFORM X)))
                                                                  (T (\NOTHINGTOWRITE '(I.S.OPR) X))))))))
      ((ADVISE ADVICE)
       (MAPC ITEMS (FUNCTION \WRITEADVICE))
       (AND (EQ (CAR COM) 'ADVISE) (\WRITEFORM (CONS 'READVISE ITEMS))))
      (USERMACROS (\WRITECOMMANDS 'USERMACROS (OR ITEMS (MAPCAR USERMACROS (FUNCTION CAR)))))
      (LISPXMACROS (\WRITECOMMANDS 'LISPXMACROS ITEMS))
      (TEMPLATES (for X in ITEMS do (\WRITEFORM `(SETTEMPLATE ',X ',(GETTEMPLATE X)))))
      ((FILEPKGCOMS FILEPKGTYPES PRETTYDEFMACROS)
       (MAPC ITEMS (FUNCTION (LAMBDA (X) (MAPC (\FILEPKGFORMS X) (FUNCTION \WRITEFORM))))))
      (ERROR "bad file package command" COM))))

(\RECORDFORMS
  (LAMBDA (NAME)
    (COND ((RECLOOK NAME) (LIST (RECLOOK NAME)))
          (T (\NOTHINGTOWRITE '(RECORD declaration) NAME)))))

(\WRITEADVICE
  (LAMBDA (FN)
    (* The property READVICE is (alias . advice), and each piece of advice is (when where what).)
    (LET ((ADVICE (COND ((GETPROP FN 'ADVICE) (CONS (GETPROP FN 'ALIAS) (GETPROP FN 'ADVICE)))
                        (T (GETPROP FN 'READVICE)))))
      (COND (ADVICE (\WRITEDATA (LIST 'PUTPROPS FN 'READVICE ADVICE)))
            (T (PRINT (LIST FN 'has 'no 'advice) T T))))))

(\WRITEDECLARE
  (LAMBDA (ITEMS)
    (COND (\COLLECTED (MAPC (\DECLAREDCOMS ITEMS) (FUNCTION \WRITECOM)))
          (T (TERPRI)
             (PRIN1 "(DECLARE:")
             (for REST on ITEMS
                do (COND ((LISTP (CAR REST)) (FRESHLINE) (\WRITECOM (CAR REST)))
                         (T (SPACES 1)
                            (PRIN2 (CAR REST))
                            (COND ((\WHENTAGP (CAR REST)) (SPACES 1) (PRIN2 (CAR (SETQ REST (CDR REST)))))))))
             (PRIN1 ")")
             (TERPRI)))))

(\WRITEARRAY
  (LAMBDA (VARIABLE)
    (* The list that READARRAY reads has the elements; then NIL, or T and what ELTD gives for the pointer
       words.)
    (LET* ((ARRAY (OR (ARRAYP (GETTOPVAL VARIABLE)) (ERROR VARIABLE "is not an array")))
           (SIZE (ARRAYSIZE ARRAY))
           (ORIGIN (ARRAYORIG ARRAY))
           (UNBOXED (ARRAYTYP ARRAY))
           ELEMENTS OTHERS)
      (RPTQ SIZE (SETQ ELEMENTS (CONS (ELT ARRAY (IPLUS RPTN ORIGIN -1)) ELEMENTS))
            (AND (IGREATERP RPTN UNBOXED) (SETQ OTHERS (CONS (ELTD ARRAY (IPLUS RPTN ORIGIN -1)) OTHERS))))
      (\WRITEFORM `(SETQ ,VARIABLE (READARRAY ,SIZE ,UNBOXED ,@(AND (EQ ORIGIN 0) '(0)))))
      (PRINT (NCONC ELEMENTS (COND ((SOME OTHERS (FUNCTION EVQ)) (CONS T OTHERS)) (T (LIST NIL))))))))

(READARRAY
  (LAMBDA (SIZE TYPE ORIG)
    (* An array whose contents follow on the primary input file, as the ARRAY command writes them.)
    (LET* ((ARRAY (ARRAY SIZE TYPE NIL ORIG)) (REST (READ NIL FILERDTBL))
           (END (IPLUS SIZE (ARRAYORIG ARRAY))))
      (RPTQ SIZE (SETA ARRAY (IDIFFERENCE END RPTN) (CAR REST)) (SETQ REST (CDR REST)))
      (AND (CAR REST)
           (RPTQ (IDIFFERENCE SIZE (ARRAYTYP ARRAY))
                 (SETD ARRAY (IDIFFERENCE END RPTN) (CAR (SETQ REST (CDR REST))))))
      ARRAY)))

(READVARS
  (NLAMBDA VARS
    (* Set VARS to the values that follow on the primary input file, as UGLYVARS writes them.)
    (MAP2C VARS (HREAD) (FUNCTION \SETFROMFILE))))

(PRINTFNS
  (LAMBDA (X)
    (* Print a DEFINEQ of the functions X.)
    (AND X (LET (START PLACES)
             (TERPRI)
             (SETQ START (\MAPADDRESS))
             (PRIN1 "(DEFINEQ")
             (TERPRI)
             (MAPC X (FUNCTION (LAMBDA (FN)
                                 (LET ((DEF (\DEFTOWRITE FN)) BEGIN)
                                   (COND ((NULL DEF) (PRINT (CONS FN '(not printable)) T T))
                                         (T (TERPRI)
                                            (SETQ BEGIN (\MAPADDRESS))
                                            (\PPDEFINITION FN DEF)
                                            (SETQ PLACES (CONS (CONS FN (CONS BEGIN (\MAPADDRESS))) PLACES))
                                            (TERPRI)))))))
             (PRIN1 ")")
             (AND \FILEMAP (NCONC1 \FILEMAP (CONS START (CONS (\MAPADDRESS) (DREVERSE PLACES)))))
             (TERPRI)))))

(\MAPADDRESS
  (LAMBDA NIL
    (AND (NEQ \OUTPUT T) (GETFILEPTR \OUTPUT))))

(\DEFTOWRITE
  (LAMBDA (FN)
    (* \SOURCEFILE is (name . places), and gets its places when they are first needed.)
    (LET ((DEF (\SOURCEDEF FN)))
      (OR (AND \SOURCEFILE
               (OR (NULL DEF) (AND (LISTP \REPRINT) (NOT (MEMB FN \REPRINT))))
               (\DEFAT (CAR \SOURCEFILE)
                       (ASSOC FN (OR (CDR \SOURCEFILE)
                                     (CDR (RPLACD \SOURCEFILE (\FUNCTIONPLACES (CAR \SOURCEFILE))))))))
          DEF))))

(ENDFILE
  (LAMBDA (FILE)
    (* Print STOP on FILE, and close it.)
    (PRINT 'STOP FILE)
    (CLOSEF (OR FILE \OUTPUT))))

(WRITEFILE
  (LAMBDA (X FILE)
    (* Write a date and the expressions of X, a list or its variable, on FILE. That is ended with STOP and
       closed, unless it is given in a list.)
    (OR (LISTP X) (SETQ X (EVAL X)))
    (COND ((LISTP FILE) (\WRITEEXPRESSIONS (OPENFILE (CAR FILE) 'OUTPUT) X))
          (T (\WITHOUTPUT FILE (FUNCTION \WRITEEXPRESSIONS) (APPEND X '(STOP)))))))

(\WRITEEXPRESSIONS
  (LAMBDA (FILE X)
    (PRINT `(PRIN1 ',(CONCAT "WRITEFILE OF " FILE " MADE BY " (USERNAME) " ON " (DATE)
                      (CHARACTER CH.EOL)) T) FILE FILERDTBL)
    (RESETFORM (SETREADTABLE FILERDTBL)
               (MAPC X (FUNCTION (LAMBDA (FORM) (PRINTDEF FORM NIL NIL NIL NIL FILE) (TERPRI FILE)))))
    FILE))

(\THISYEAR
  (LAMBDA NIL
    (* DATE gives only two digits for a year of the 1900s.)
    (LET ((YEAR (SUBATOM (DATE) 8 -10)))
      (COND ((ILESSP YEAR 100) (IPLUS YEAR 1900)) (T YEAR)))))
)
