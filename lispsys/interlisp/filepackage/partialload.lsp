(* Loading parts of a file. The file is scanned each time, and its map is not trusted, so a file may be edited
   by hand.)

(GLOBALVARS FILERDTBL FILELST LOADEDFILELST COMPILE.EXT DIRECTORIES)
(SPECVARS \OUTPUT DFNFLG \LOADING \READDEPTH \HEADERS \WANTEDFNS \WANTEDVARS \FOUNDPARTS \FORMTEST
          **COMMENT**FLG)

(DEFINEQ

(\SCANFILE
  (LAMBDA (FILE ONDEF ONFORM)
    (* Go through an open file, calling (ONDEF definition address) for each function of a DEFINEQ, one at a
       time, and (ONFORM form) for any other form.)
    (PROG (START NEXT)
      LP  (OR (AND (OPENP FILE) (\SKIPSEPRS FILE FILERDTBL)) (RETURN FILE))
          (SETQ START (GETFILEPTR FILE))
          (COND ((AND (MEMB (\BIN FILE) '(CH.LPAREN CH.LBRACKET)) (\SKIPSEPRS FILE FILERDTBL)
                      (EQ (RATOM FILE FILERDTBL) 'DEFINEQ))
                 (\FILEPROP FILE 'FORM START)
                 (\SCANDEFINEQ FILE ONDEF)
                 (GO LP)))
          (SETFILEPTR FILE START)
          (AND (SETQ NEXT (\NEXTFORM FILE FILERDTBL)) (NEQ (CAR NEXT) 'STOP)
               (PROGN (APPLY* ONFORM (CAR NEXT)) (GO LP)))
          (RETURN FILE))))

(\SCANDEFINEQ
  (LAMBDA (FILE ONDEF)
    (PROG (START DEF)
      LP  (COND ((MEMB (\SKIPSEPRS FILE FILERDTBL) '(CH.RPAREN CH.RBRACKET)) (RETURN (\BIN FILE)))
                ((EQ (\BIN FILE T) CH.BAR) (\BIN FILE) (GO LP)))
          (SETQ START (GETFILEPTR FILE))
          (AND (LISTP (SETQ DEF (\READINSIDE FILE))) (NEQ (CAR DEF) '*) (APPLY* ONDEF DEF START))
          (GO LP))))

(\READINSIDE
  (LAMBDA (FILE)
    (* Read an element of a list, and leave a right bracket that closes that list too.)
    (LET ((\READDEPTH 1)) (READ FILE FILERDTBL))))

(\FUNCTIONPLACES
  (LAMBDA (FILE)
    (* A list of (function . address) for a symbolic file.)
    (LET ((\FOUNDPARTS NIL))
      (\WITHINPUT FILE (FUNCTION (LAMBDA (NAME)
                                   (\SCANFILE NAME
                                              (FUNCTION (LAMBDA (DEF START)
                                                          (SETQ \FOUNDPARTS
                                                                (CONS (CONS (CAR DEF) START) \FOUNDPARTS))))
                                              (FUNCTION NILL)))))
      \FOUNDPARTS)))

(\DEFAT
  (LAMBDA (FILE PLACE)
    (* The definition at one of the places that \FUNCTIONPLACES gave.)
    (AND PLACE (\WITHINPUT FILE
                           (FUNCTION (LAMBDA (NAME ADDRESS)
                                       (SETFILEPTR NAME ADDRESS)
                                       (SETQ NAME (\READINSIDE NAME))
                                       (COND ((CDDR NAME) (CONS 'LAMBDA (CDR NAME))) (T (CADR NAME)))))
                           (CDR PLACE)))))

(\DEFONFILE
  (LAMBDA (FN FILE)
    (* The definition of FN on FILE, or on the noticed file that contains it; NIL if there is none.)
    (AND (SETQ FILE (\SOURCEFILEOF FN FILE)) (\DEFAT FILE (ASSOC FN (\FUNCTIONPLACES FILE))))))

(\SOURCEFILEOF
  (LAMBDA (FN FILE)
    (OR FILE (SETQ FILE (CAR (WHEREIS FN))))
    (COND ((NULL FILE) NIL)
          ((AND (MEMB FILE FILELST) (\PREVIOUSVERSION FILE)))
          (T (FINDFILE FILE)))))

(LOADFNS
  (LAMBDA (FNS FILE LDFLG VARS)
    (* Load the functions FNS, a list, a name or T for all, from FILE. VARS says which other expressions to
       evaluate: T for all, VARS for those that set variables, or a list of patterns and of atoms that one
       starts with or sets, or a LAMBDA expression that is given the first two elements of each. The value
       lists what was found, and after NOT-FOUND: what was not.)
    (LET ((\WANTEDFNS (OR (EQ FNS T) (MKLIST FNS)))
          (\FOUNDPARTS NIL)
          (\FORMTEST (AND (LISTP VARS) (FNTYP VARS) VARS))
          \WANTEDVARS MISSING)
      (COND (FILE (SETQ FILE (OR (\SOURCEFILEOF NIL FILE) FILE)))
            ((SETQ FILE (\SOURCEFILEOF (CAR (LISTP \WANTEDFNS))))
             (\LOADMESSAGE (CONCAT "loading from " FILE)))
            (T (ERROR FNS "is not in any file that has been noticed")))
      (SETQ \WANTEDVARS (SELECTQ VARS
                          (T T)
                          (VARS '(RPAQQ RPAQ RPAQ?))
                          (FNS/VARS (LIST (FILECOMS FILE) (FILECOMS FILE 'BLOCKS)))
                          (AND (NOT \FORMTEST) (MKLIST VARS))))
      (LET ((DFNFLG (COND ((EQ LDFLG 'SYSLOAD) T) (T LDFLG))) (\LOADING T) (\HEADERS (LIST NIL)))
        (SETQ FILE (\WITHINPUT FILE (FUNCTION (LAMBDA (NAME)
                                                (\SCANFILE NAME (FUNCTION \LOADDEF) (FUNCTION \LOADPART))))))
        (OR (EQ LDFLG 'SYSLOAD) (\NOTICE FILE (CDR \HEADERS) (COND ((EQ VARS T) T) (T 'LOADFNS)))))
      (SETQ MISSING (NCONC (LDIFFERENCE (LISTP \WANTEDFNS) \FOUNDPARTS)
                           (AND (NEQ VARS 'VARS)
                                (SUBSET (LISTP \WANTEDVARS)
                                        (FUNCTION (LAMBDA (WANTED)
                                                    (NOTANY \FOUNDPARTS
                                                            (FUNCTION (LAMBDA (FORM)
                                                                        (\PARTMATCHP WANTED FORM))))))))))
      (NCONC (SUBSET (SETQ \FOUNDPARTS (DREVERSE \FOUNDPARTS)) (FUNCTION NLISTP))
             (SUBSET \FOUNDPARTS (FUNCTION LISTP))
             (AND MISSING (LIST (CONS 'NOT-FOUND: MISSING)))))))

(\LOADDEF
  (LAMBDA (DEF)
    (COND ((OR (EQ \WANTEDFNS T) (MEMB (CAR DEF) \WANTEDFNS))
           (DEFINE (LIST DEF))
           (SETQ \FOUNDPARTS (CONS (CAR DEF) \FOUNDPARTS))))))

(\PARTMATCHP
  (LAMBDA (WANTED FORM)
    (AND (LISTP FORM)
         (COND ((LISTP WANTED) (EDIT4E WANTED FORM))
               (T (OR (EQ WANTED (CAR FORM)) (EQ WANTED (CAR (LISTP (CDR FORM))))))))))

(\LOADPART
  (LAMBDA (FORM)
    (COND ((OR (NLISTP FORM) (EQ (CAR FORM) '*)))
          ((EQ (CAR FORM) 'DEFINEQ) (MAPC (CDR FORM) (FUNCTION \LOADDEF)))
          ((AND (GETD '\COMPILEDNAME) (\COMPILEDNAME FORM))
           (COND ((OR (EQ \WANTEDFNS T) (MEMB (\COMPILEDNAME FORM) \WANTEDFNS))
                  (EVAL FORM)
                  (SETQ \FOUNDPARTS (CONS (\COMPILEDNAME FORM) \FOUNDPARTS)))))
          ((AND (EQ (CAR FORM) 'FILECREATED) (NEQ \WANTEDVARS T)) (NCONC1 \HEADERS (CDR FORM)))
          ((AND (NEQ (CAR FORM) 'DECLARE:) (EQ \WANTEDVARS T)) (EVAL FORM)
           (SETQ \FOUNDPARTS (CONS FORM \FOUNDPARTS)))
          ((OR (SOME (LISTP \WANTEDVARS) (FUNCTION (LAMBDA (WANTED) (\PARTMATCHP WANTED FORM))))
               (LET ((VERDICT (AND \FORMTEST (APPLY* \FORMTEST (CAR FORM) (CADR FORM)))))
                 (AND VERDICT (SETQ FORM (OR (LISTP VERDICT) FORM)))))
           (EVAL FORM)
           (SETQ \FOUNDPARTS (CONS FORM \FOUNDPARTS)))
          ((EQ (CAR FORM) 'DECLARE:) (\DECLAREFORMS (CDR FORM) (FUNCTION \LOADPART))))))

(LOADVARS
  (LAMBDA (VARS FILE LDFLG)
    (* Evaluate the expressions of FILE that VARS picks, as for LOADFNS.)
    (LOADFNS NIL FILE LDFLG VARS)))

(LOADFROM
  (LAMBDA (FILE FNS LDFLG)
    (* Load all of FILE but its functions, and of those FNS. The file can then be edited and made again.)
    (LOADFNS FNS (SETQ FILE (OR (FINDFILE FILE) FILE)) LDFLG T)
    FILE))

(\LOADTHEREST
  (LAMBDA (ROOT SOURCE)
    (* Before a file that was loaded compiled or in part is made again, load what its commands will need.
       Whatever has been changed since keeps its new definition.)
    (UPDATEFILES)
    (LET ((KEPT (MAPCONC (\CHANGEDFILEP ROOT)
                         (FUNCTION (LAMBDA (CHANGE)
                                     (MAPCONC (CDR CHANGE)
                                              (FUNCTION (LAMBDA (NAME)
                                                          (AND (NEQ (CAR CHANGE) 'FNS)
                                                               (HASDEF NAME (CAR CHANGE))
                                                               (LIST (LIST NAME (CAR CHANGE)
                                                                           (GETDEF NAME
                                                                                   (CAR CHANGE)))))))))))))
      (LOADFNS NIL SOURCE T
               (COND ((EQ (CDAR (GETPROP ROOT 'FILE)) 'COMPILED) '((DECLARE: -- DONTCOPY --))) (T T)))
      (MAPC KEPT (FUNCTION (LAMBDA (ARGS) (APPLY 'PUTDEF ARGS))))
      (ADDFILE ROOT T))))

(LOADEFS
  (LAMBDA (FNS FILE)
    (* A list of (name definition) for the functions FNS of FILE, none of which is defined by this.)
    (LET* ((SOURCE (OR (\SOURCEFILEOF (CAR (MKLIST FNS)) FILE) FILE)) (PLACES (\FUNCTIONPLACES SOURCE))
           MISSING)
      (NCONC (MAPCONC (COND ((EQ FNS T) (REVERSE (MAPCAR PLACES (FUNCTION CAR)))) (T (MKLIST FNS)))
                      (FUNCTION (LAMBDA (FN)
                                  (COND ((ASSOC FN PLACES) (LIST (LIST FN (\DEFAT SOURCE (ASSOC FN PLACES)))))
                                        (T (SETQ MISSING (NCONC1 MISSING FN)) NIL)))))
             (AND MISSING (LIST (CONS 'NOT-FOUND: MISSING)))))))

(PF
  (NLAMBDA X
    (* (PF function file) prettyprints a function as it is on a file: without one, on the file that contains
       it.)
    (PRINTFN (CAR (MKLIST X)) (CADR (MKLIST X)))))

(PF*
  (NLAMBDA X
    (* As PF, with the comments.)
    (LET ((**COMMENT**FLG NIL)) (APPLY 'PF X))))

(LOADBLOCK
  (LAMBDA (FN FILE LDFLG)
    (* Load those functions of the block that contains FN whose source is not in memory.)
    (OR FILE (SETQ FILE (CAR (WHEREIS FN))))
    (LOADFNS (SUBSET (OR (CDAR (SOME (FILECOMSLST FILE 'BLOCKS) (FUNCTION (LAMBDA (BLOCK) (MEMB FN BLOCK)))))
                         (LIST FN))
                     (FUNCTION (LAMBDA (X) (AND (LITATOM X) (NULL (\SOURCEDEF X))))))
             FILE LDFLG)))

(LOADCOMP
  (LAMBDA (FILE LDFLG)
    (* Evaluate what a compilation of FILE would: its declarations for EVAL@COMPILE.)
    (LET ((DFNFLG (OR LDFLG T)) (\LOADING T))
      (SETQ FILE (\WITHINPUT (OR (FINDFILE FILE) FILE)
                             (FUNCTION (LAMBDA (NAME)
                                         (\SCANFILE NAME
                                                    (FUNCTION (LAMBDA (DEF) (pushnew NOFIXFNSLST (CAR DEF))))
                                                    (FUNCTION \EVALATCOMPILE)))))))
    (PUTPROP (ROOTFILENAME FILE) 'LOADCOMP FILE)
    NIL))

(\EVALATCOMPILE
  (LAMBDA (FORM WANTED)
    (COND ((NLISTP FORM))
          ((NEQ (CAR FORM) 'DECLARE:)
           (AND (MEMB (CAR FORM) '(RPAQ RPAQQ RPAQ?)) (pushnew NOFIXVARSLST (CADR FORM)))
           (AND WANTED (EVAL FORM)))
          (T (PROG NIL
               LP  (OR (LISTP (SETQ FORM (CDR FORM))) (RETURN NIL))
                   (SELECTQ (CAR FORM)
                     ((EVAL@COMPILE DOEVAL@COMPILE) (SETQ WANTED T))
                     (DONTEVAL@COMPILE (SETQ WANTED NIL))
                     (EVAL@COMPILEWHEN (SETQ WANTED (EVAL (CAR (SETQ FORM (CDR FORM))))))
                     ((EVAL@LOADWHEN COPYWHEN) (SETQ FORM (CDR FORM)))
                     (\EVALATCOMPILE (CAR FORM) WANTED))
                   (GO LP))))))

(LOADCOMP?
  (LAMBDA (FILE LDFLG)
    (* LOADCOMP, unless it has been done for this version of FILE.)
    (OR (EQ (GETPROP (ROOTFILENAME FILE) 'LOADCOMP) (OR (FINDFILE FILE) FILE)) (LOADCOMP FILE LDFLG))
    FILE))

(LOAD?
  (LAMBDA (FILE LDFLG PRINTFLG)
    (* LOAD, unless this version of FILE has been loaded.)
    (AND (NOT (MEMB (\FILETOLOAD FILE) LOADEDFILELST)) (LOAD FILE LDFLG PRINTFLG))))

(\FILEHEADERS
  (LAMBDA (FILE)
    (* What follows the word FILECREATED in each of the first expressions of FILE.)
    (\WITHINPUT FILE (FUNCTION (LAMBDA (NAME)
                                 (PROG (HEADERS)
                                   LP  (OR (AND (\SKIPSEPRS NAME FILERDTBL)
                                                (STREQUAL (\FILETEXT NAME (GETFILEPTR NAME) 12)
                                                          "(FILECREATED"))
                                           (RETURN HEADERS))
                                       (SETQ HEADERS (NCONC1 HEADERS (CDR (READ NAME FILERDTBL))))
                                       (GO LP)))))))

(FILEDATE
  (LAMBDA (FILE CFLG)
    (* The date on which FILE, or the source of a compiled file, was made. With CFLG, when it was compiled.)
    (AND (INFILEP FILE)
         (CAAR (SOME (\FILEHEADERS FILE)
                     (FUNCTION (LAMBDA (HEADER) (EQ (NULL CFLG) (NLISTP (CADR HEADER))))))))))

(FILESLOAD
  (NLAMBDA FILES
    (* Load each of FILES that is not loaded yet. A list among them has options for those that follow.)
    (DOFILESLOAD (MKLIST FILES))))

(DOFILESLOAD
  (LAMBDA (FILES)
    (* The options are SOURCE, COMPILED, EXTENSION x, FROM directory, FROM VALUEOF form, LOADCOMP, LOADFROM,
       NOERROR, and SYSLOAD, PROP or ALLPROP.)
    (LET ((OPTIONS NIL))
      (MAPCONC FILES (FUNCTION (LAMBDA (FILE)
                                 (COND ((LISTP FILE) (SETQ OPTIONS (APPEND FILE OPTIONS)) NIL)
                                       (T (MKLIST (\LOADONE FILE OPTIONS))))))))))

(\LOADONE
  (LAMBDA (FILE OPTIONS)
    (LET* ((FROM (CDR (MEMB 'FROM OPTIONS)))
           (PLACES (APPEND (MKLIST (COND ((EQ (CAR FROM) 'VALUEOF) (CAR (NLSETQ (EVAL (CADR FROM)))))
                                         (T (CAR FROM))))
                           DIRECTORIES))
           (KIND (CAR (INTERSECTION OPTIONS '(SOURCE COMPILED LOADCOMP LOADFROM))))
           (COMPILED (AND (MEMB KIND '(NIL COMPILED))
                          (FINDFILE (PACKFILENAME 'BODY FILE 'EXTENSION
                                                  (OR (CADR (MEMB 'EXTENSION OPTIONS)) COMPILE.EXT))
                                    T PLACES)))
           (NAME (OR COMPILED (FINDFILE FILE T PLACES))))
      (COND ((AND (NEQ KIND 'LOADCOMP) (GETPROP (ROOTFILENAME FILE T) 'FILEDATES)) NIL)
            ((AND (NULL NAME) (MEMB 'NOERROR OPTIONS)) NIL)
            ((EQ KIND 'LOADCOMP) (LOADCOMP? (OR NAME FILE)))
            ((EQ KIND 'LOADFROM) (LOADFROM (OR NAME FILE)))
            (T (LOAD? (OR NAME FILE) (CAR (INTERSECTION OPTIONS '(SYSLOAD PROP ALLPROP)))))))))

(GETFILEMAP
  (LAMBDA (FILE)
    (* Where the functions of a symbolic file are: NIL, and then for each run of them (start end (name start .
       end) ...). It is found by reading the file, so it is never out of date.)
    (LET ((MAP (LIST NIL)) RUN)
      (\WITHINPUT (OR (FINDFILE FILE) FILE)
                  (FUNCTION (LAMBDA (NAME)
                              (\SCANFILE NAME
                                         (FUNCTION (LAMBDA (DEF START)
                                                     (OR (EQP (CAR RUN) (\FILEPROP NAME 'FORM))
                                                         (NCONC1 MAP (SETQ RUN (LIST (\FILEPROP NAME 'FORM)
                                                                                     NIL))))
                                                     (NCONC1 RUN
                                                             (CONS (CAR DEF) (CONS START (GETFILEPTR NAME))))
                                                     (\SKIPSEPRS NAME FILERDTBL)
                                                     (RPLACA (CDR RUN) (ADD1 (GETFILEPTR NAME)))))
                                         (FUNCTION NILL)))))
      MAP)))

(LOADFILEMAP
  (LAMBDA (FILE)
    (* GETFILEMAP, which is also kept under the property FILEMAP of the file's root name, after its full
       name.)
    (LET ((MAP (GETFILEMAP FILE)))
      (PUTPROP (ROOTFILENAME FILE) 'FILEMAP (LIST (FINDFILE FILE) MAP))
      MAP)))

(PRINTFN
  (LAMBDA (FN FROMFILE TOFILE)
    (* Prettyprints FN as it is on FROMFILE, or on the noticed file that contains it, to TOFILE or the
       terminal.)
    (LET ((DEF (OR (\DEFONFILE FN FROMFILE)
                   (ERROR FN "is not on that file, or on any that has been noticed" T)))
          (\OUTPUT (COND (TOFILE (OPENFILE TOFILE 'OUTPUT)) (T T))))
      (\LOADMESSAGE (CONCAT "{from " (\SOURCEFILEOF FN FROMFILE) "}"))
      (\PPDEFINITION FN DEF)
      (TERPRI))))
)
