(* Compiling files and blocks.

   A compiled file is text.  It has two FILECREATED forms, then (\LOADCODE version name unit ...) for each
   function or block, then the other forms of the source.

   Every call is cheap here, so a block is no special kind of code.  Its functions are compiled one by
   one, with their variables local unless the block uses them freely, and those that are not entries
   are renamed and make no frames.)

(RPAQ? COMPILE.EXT 'COM)
(SETQ COMPILEHEADER "compiled on ")
(SETQ DONTCOMPILEFNS NIL)
(SETQ RETFNS NIL)
(SETQ BLKAPPLYFNS NIL)

(* Accepted for old programs.  Calls always go through the function cell.)
(SETQ LOCALFREEVARS NIL)
(SETQ BLKLIBRARY NIL)
(SETQ LINKFNS NIL)
(SETQ NOLINKFNS NIL)

(* What the scan of the source files finds, each last first.)
(SPECVARS \FILEFNS \FILEBLOCKS \FILEFIRST \FILEFORMS \FILECHANGES \OLDCODE \ENTRIES)

(DEFINEQ

(TCOMPL
  (LAMBDA (FILES)
    (* Compile each of FILES into a file of its own, ignoring block declarations.  The value lists those.)
    (COMPSET T)
    (PROG1 (MAPCAR (MKLIST FILES) (FUNCTION (LAMBDA (FILE) (\FILE.COMPILE (LIST FILE) NIL NIL 'ALL NIL))))
           (\COMPILE.CLOSELISTING))))

(BCOMPL
  (LAMBDA (FILES CFILE)
    (* Compile FILES, with their blocks, into one file.)
    (\FILE.ASKANDCOMPILE FILES CFILE NIL 'ALL T)))

(RECOMPILE
  (LAMBDA (PFILE CFILE FNS)
    (* Compile the functions FNS of PFILE, and copy the code of the others from CFILE.  FNS may be a list,
       T or EXPRS for those that are now interpreted, CHANGES or ALL.)
    (\FILE.ASKANDCOMPILE PFILE NIL CFILE FNS NIL)))

(BRECOMPILE
  (LAMBDA (FILES CFILE FNS)
    (* RECOMPILE for what BCOMPL made.  A block is compiled again if any function of it must be.)
    (\FILE.ASKANDCOMPILE FILES NIL CFILE FNS T)))

(\FILE.ASKANDCOMPILE
  (LAMBDA (FILES OUTPUT OLD FNS BLOCKSP)
    (COMPSET T)
    (PROG1 (\FILE.COMPILE (MKLIST FILES) OUTPUT OLD (OR FNS (NULL OLD)) BLOCKSP)
           (\COMPILE.CLOSELISTING))))

(\FILE.COMPILE
  (LAMBDA (FILES OUTPUT OLD FNS BLOCKSP)
    (LET ((NLAMA NLAMA) (NLAML NLAML) (LAMS LAMS) (SPECVARS SPECVARS) (LOCALVARS LOCALVARS)
          (DONTCOMPILEFNS DONTCOMPILEFNS)
          \LOADING \FILEFNS \FILEBLOCKS \FILEFIRST \FILEFORMS \FILECHANGES \OLDCODE)
      (SETQ FILES (MAPCAR FILES (FUNCTION (LAMBDA (FILE)
                                            (\WITHINPUT (OR (FINDFILE FILE T) FILE) '\READFORMS
                                                        '\FILE.SCAN)))))
      (OR OUTPUT (SETQ OUTPUT (PACKFILENAME 'NAME (FILENAMEFIELD (CAR FILES) 'NAME) 'EXTENSION COMPILE.EXT)))
      (AND (NEQ FNS 'ALL)
           (OR OLD (SETQ OLD (INFILEP OUTPUT)))
           (\WITHINPUT OLD '\READFORMS '\FILE.KEEPCODE))
      (SETQ \FILEFNS (DREVERSE \FILEFNS))
      (SETQ \FILEBLOCKS (AND BLOCKSP (DREVERSE \FILEBLOCKS)))
      (MAPC \FILEFNS (FUNCTION (LAMBDA (SOURCE) (\DECLARE.TYPE (CAR SOURCE) (CDR SOURCE)))))
      (PROG1 (\WITHOUTPUT OUTPUT '\FILE.WRITE (CONS FNS FILES))
             (AND (GETD '\FILECOMPILED) (MAPC FILES (FUNCTION \FILECOMPILED)))))))

(\FILE.SCAN
  (LAMBDA (FORM)
    (* Note a form of a source file.  What only the compiler has use for is obeyed, even outside DECLARE:.)
    (SELECTQ (CAR (LISTP FORM))
      ((* NIL) NIL)
      (DEFINEQ (MAPC (CDR FORM) (FUNCTION \FILE.NOTEFN)))
      (DECLARE: (\FILE.DECLARE (CDR FORM) NIL T NIL))
      (DECLARE (\FILE.DECLARE (CDR FORM) T NIL NIL))
      (FILECREATED (SETQ \FILECHANGES (CONS (LDIFF FORM (MEMB 'previous FORM)) \FILECHANGES))
                   (SETQ \FILEFIRST (CONS (LIST (CAR FORM) (CADR FORM) (CADDR FORM)) \FILEFIRST)))
      ((SPECVARS LOCALVARS) (EVAL FORM))
      (PROGN (AND (OR (MEMB (CAR FORM) '(GLOBALVARS DEFMACRO RECORD TYPERECORD DATATYPE))
                      (AND (EQ (CAR FORM) 'PUTPROPS) (MEMB (CADDR FORM) '(MACRO 10MACRO FILETYPE))))
                  (EVAL FORM))
             (SETQ \FILEFORMS (CONS FORM \FILEFORMS))))))

(\FILE.NOTEFN
  (LAMBDA (ENTRY)
    (COND ((NLISTP ENTRY) (ERROR "incorrect defining form" ENTRY))
          ((NEQ (CAR ENTRY) '*)
           (SETQ \FILEFNS (CONS (CONS (CAR ENTRY) (\ENTRYDEFINITION ENTRY))
                                (DREMOVE (ASSOC (CAR ENTRY) \FILEFNS) \FILEFNS)))))))

(\FILE.DECLARE
  (LAMBDA (ITEMS EVALP COPYP FIRSTP)
    (* The tags among ITEMS say which of the forms are evaluated now, and which are copied.)
    (PROG (ITEM)
      NEXT (OR (LISTP ITEMS) (RETURN))
           (SELECTQ (SETQ ITEM (CAR ITEMS))
             ((EVAL@COMPILE DOEVAL@COMPILE) (SETQ EVALP T))
             (DONTEVAL@COMPILE (SETQ EVALP NIL))
             (EVAL@COMPILEWHEN (SETQ EVALP (EVAL (CAR (SETQ ITEMS (CDR ITEMS))))))
             ((COPY DOCOPY) (SETQ COPYP T))
             (DONTCOPY (SETQ COPYP NIL))
             (COPYWHEN (SETQ COPYP (EVAL (CAR (SETQ ITEMS (CDR ITEMS))))))
             (EVAL@LOADWHEN (SETQ ITEMS (CDR ITEMS)))
             (FIRST (SETQ FIRSTP T))
             (NOTFIRST (SETQ FIRSTP NIL))
             (AND (LISTP ITEM) (\FILE.DECLARED ITEM EVALP COPYP FIRSTP)))
           (SETQ ITEMS (CDR ITEMS))
           (GO NEXT))))

(\FILE.DECLARED
  (LAMBDA (FORM EVALP COPYP FIRSTP)
    (SELECTQ (CAR FORM)
      (DECLARE: (\FILE.DECLARE (CDR FORM) EVALP COPYP FIRSTP))
      (BLOCK: (SETQ \FILEBLOCKS (CONS (CDR FORM) \FILEBLOCKS)))
      ((* FILEMAP) NIL)
      (PROGN (COND ((NOT EVALP))
                   ((AND (EQ (CAR FORM) 'ADDTOVAR) (MEMB (CADR FORM) '(NLAMA NLAML LAMS LAMA DONTCOMPILEFNS)))
                    (OR (EQ (CADR FORM) 'LAMA) (SET (CADR FORM) (APPEND (CDDR FORM) (EVAL (CADR FORM))))))
                   (T (EVAL FORM)))
             (COND ((NOT COPYP))
                   ((EQ (CAR FORM) 'DEFINEQ) (\FILE.SCAN FORM))
                   (FIRSTP (SETQ \FILEFIRST (CONS FORM \FILEFIRST)))
                   (T (SETQ \FILEFORMS (CONS FORM \FILEFORMS))))))))

(\FILE.KEEPCODE
  (LAMBDA (FORM)
    (AND (\COMPILEDNAME FORM)
         (SETQ \OLDCODE (CONS (CONS (\COMPILEDNAME FORM) FORM) \OLDCODE)))))

(\COMPILEDNAME
  (LAMBDA (FORM)
    (* The function or block that this form of a compiled file defines, or NIL.)
    (AND (EQ (CAR (LISTP FORM)) '\LOADCODE) (CADDR FORM))))

(\FILE.WRITE
  (LAMBDA (LCFIL JOB)
    (* JOB is the functions to compile, as RECOMPILE takes them, and then the names of the source files.)
    (LET ((FNS (CAR JOB))
          (\OUTPUT T)
          (NOFIXFNSLST (APPEND (MAPCAR \FILEFNS (FUNCTION CAR)) NOFIXFNSLST))
          (NOFIXVARSLST (APPEND (MAPCONC \FILEFORMS (FUNCTION (LAMBDA (FORM)
                                                                (AND (MEMB (CAR FORM) '(RPAQ RPAQQ RPAQ?
                                                                                        SETQ))
                                                                     (LIST (CADR FORM))))))
                                NOFIXVARSLST))
          (DWIMIFYCOMPFLG (OR DWIMIFYCOMPFLG
                              (EQMEMB 'CLISP (GETPROP (FILENAMEFIELD (CADR JOB) 'NAME) 'FILETYPE))))
          DONE)
      (\COMPILE.WRITE `(FILECREATED ,(DATE) (,COMPILEHEADER ,@(CDR JOB))))
      (MAPC (DREVERSE \FILEFIRST) (FUNCTION \COMPILE.WRITE))
      (MAPC \FILEBLOCKS (FUNCTION (LAMBDA (BLOCK) (SETQ DONE (NCONC (\FILE.BLOCK BLOCK FNS) DONE)))))
      (MAPC \FILEFNS
            (FUNCTION (LAMBDA (SOURCE) (OR (MEMB (CAR SOURCE) DONE) (\FILE.FUNCTION (CAR SOURCE) FNS)))))
      (MAPC (DREVERSE (CONS 'STOP \FILEFORMS)) (FUNCTION \COMPILE.WRITE))
      LCFIL)))

(\FILE.FUNCTION
  (LAMBDA (NAME FNS)
    (OR (MEMB NAME DONTCOMPILEFNS)
        (\FILE.COPY NAME (LIST NAME) FNS)
        (COMPILE1 NAME (\FILE.SOURCE NAME)))))

(\FILE.COPY
  (LAMBDA (NAME MEMBERS FNS)
    (* Copy the old code of NAME, unless there is none or FNS calls for one of its MEMBERS.  True if it is
       copied.)
    (AND (ASSOC NAME \OLDCODE)
         (NOTANY MEMBERS (FUNCTION (LAMBDA (FN)
                                     (SELECTQ FNS
                                       ((T EXPRS) (EXPRP FN))
                                       (CHANGES (EDITFINDP \FILECHANGES FN))
                                       (EQMEMB FN FNS)))))
         (PROGN (PRIN2 NAME T T)
                (PRIN1 ", " T)
                (\COMPILE.WRITE (CDR (ASSOC NAME \OLDCODE)))
                T))))

(\FILE.SOURCE
  (LAMBDA (NAME)
    (COND ((CDR (ASSOC NAME \FILEFNS)))
          ((\COMPILE.SOURCE NAME)
           (AND \FILEFNS (\COMPLAIN NAME "NOT IN FILE - USING DEFINITION IN CORE"))
           (\COMPILE.SOURCE NAME))
          (T (ERROR NAME "NOT COMPILEABLE." T)))))

(\FILE.BLOCK
  (LAMBDA (BLOCK FNS)
    (* Compile the declaration (name function ... (variable . value) ...).  The value lists its functions.)
    (LET ((MEMBERS (SUBSET (CDR BLOCK) (FUNCTION NLISTP)))
          (SPECVARS (COND ((CAR BLOCK) (LISTP SPECVARS)) (T SPECVARS)))
          (LOCALVARS (OR (AND (CAR BLOCK) T) LOCALVARS))
          (GLOBALVARS GLOBALVARS) (RETFNS RETFNS) (DONTCOMPILEFNS DONTCOMPILEFNS)
          BLKAPPLYFNS \ENTRIES)
      (MAPC (CDR BLOCK) (FUNCTION (LAMBDA (ITEM) (AND (LISTP ITEM) (\FILE.SETTING (CAR ITEM) (CDR ITEM))))))
      (COND ((NULL (CAR BLOCK)) (MAPC MEMBERS (FUNCTION (LAMBDA (NAME) (\FILE.FUNCTION NAME FNS)))))
            ((\FILE.COPY (CAR BLOCK) MEMBERS FNS))
            (T (\BLOCK.COMPILE (CAR BLOCK) MEMBERS \ENTRIES)))
      MEMBERS)))

(\FILE.SETTING
  (LAMBDA (VAR VALUE)
    (AND (EQ (CAR (LISTP VALUE)) '*) (SETQ VALUE (EVAL (CADR VALUE))))
    (SELECTQ VAR
      ((SPECVARS LOCALVARS GLOBALVARS) (\DECLARE.VARS VAR VALUE))
      (ENTRIES (SETQ \ENTRIES (APPEND (LISTP VALUE) \ENTRIES)))
      ((RETFNS BLKAPPLYFNS DONTCOMPILEFNS) (SET VAR (APPEND (LISTP VALUE) (EVAL VAR))))
      NIL)))

(BLOCKCOMPILE
  (LAMBDA (BLKNAME BLKFNS ENTRIES FLG)
    (* Compile BLKFNS as the block BLKNAME, of which only the ENTRIES can be called from outside.)
    (COMPSET)
    (LET ((NLAMA NLAMA) (NLAML NLAML) (LAMS LAMS) (SPECVARS (LISTP SPECVARS)) (LOCALVARS T) \FILEFNS)
      (\BLOCK.COMPILE BLKNAME (OR BLKFNS (LIST BLKNAME)) ENTRIES))
    (OR FLG (\COMPILE.CLOSE))
    (OR ENTRIES BLKNAME)))

(\BLOCK.COMPILE
  (LAMBDA (NAME MEMBERS ENTRIES)
    (OR ENTRIES (SETQ ENTRIES (LIST NAME)))
    (MAPC (APPEND ENTRIES BLKAPPLYFNS)
          (FUNCTION (LAMBDA (FN) (OR (MEMB FN MEMBERS) (ERROR FN "NOT ON BLKFNS." T)))))
    (AND (CDR ENTRIES) (MEMB NAME ENTRIES) (ERROR NAME "CAN'T BE BOTH AN ENTRY AND THE BLOCK NAME." T))
    (LET ((SOURCES (MAPCAR MEMBERS (FUNCTION (LAMBDA (FN) (CONS FN (\FILE.SOURCE FN))))))
          (SPECVARS SPECVARS)
          (\RENAMES (MAPCONC MEMBERS (FUNCTION (LAMBDA (FN)
                                                 (AND (NOT (MEMB FN ENTRIES))
                                                      (NOT (MEMB FN RETFNS))
                                                      (LIST (CONS FN (PACK* NAME "/" FN)))))))))
      (MAPC SOURCES (FUNCTION (LAMBDA (SOURCE) (\DECLARE.TYPE (CAR SOURCE) (CDR SOURCE)))))
      (LET ((\MESSAGEHOOK 'NILL) (\SUBFNCOUNT 0))
        (MAPC (\BLOCK.UNITS SOURCES)
              (FUNCTION (LAMBDA (UNIT) (SETQ SPECVARS (\DECLARE.WITH SPECVARS (CADDDR UNIT)))))))
      (\COMPILE.DELIVER NAME
                        (NCONC (\BLOCK.UNITS SOURCES)
                               (AND (NOT (MEMB NAME MEMBERS))
                                    (\COMPILE NAME '(LAMBDA ($$ENTRY $$ARGS) (APPLY $$ENTRY $$ARGS)))))
                        SOURCES))))

(\BLOCK.UNITS
  (LAMBDA (SOURCES)
    (MAPCONC SOURCES (FUNCTION (LAMBDA (SOURCE)
                                 (LET ((\NAMEDFRAMES (NOT (ASSOC (CAR SOURCE) \RENAMES))))
                                   (\COMPILE.UNITS (\RENAMED (CAR SOURCE)) (CDR SOURCE))))))))

(BLKAPPLY
  (LAMBDA (FN ARGS)
    (* APPLY.  Within a block, FN may also be one of the block's own functions.)
    (APPLY FN ARGS)))

(BLOCK:
  (NLAMBDA DECLARATION
    (* Declares a block to BCOMPL, and does nothing when it is evaluated.)
    NIL))

(RELINK
  (LAMBDA (FN)
    (* No call is linked, so every call already reaches the newest definition.)
    FN)))

(MOVD 'APPLY* 'BLKAPPLY*)
STOP
