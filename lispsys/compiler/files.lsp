(* Compiling files and blocks.

   A compiled file is text.  It has two FILECREATED forms, then a \LOADCODE form for each function or
   block, then the other forms of the source.

   Every call is cheap here, so a block is no special kind of code.  Its functions are compiled one by
   one, with their variables local unless the block uses them freely, and those that are not entries
   are renamed and make no frames.)

(GLOBALVARS RECOMPILEDEFAULT)

(RPAQ? COMPILE.EXT 'COM)
(RPAQ? RECOMPILEDEFAULT 'EXPRS)
(SETQ COMPILEHEADER "compiled on ")
(SETQ DONTCOMPILEFNS NIL)
(SETQ RETFNS NIL)
(SETQ BLKAPPLYFNS NIL)

(* Accepted for old programs, and of no effect.)
(SETQ LOCALFREEVARS NIL)
(SETQ BLKLIBRARY NIL)

(* What the scan of the source files finds, each last first.)
(SPECVARS \FILENAMES \FILEFNS \FILEBLOCKS \FILEFIRST \FILEFORMS \FILECHANGES \ENTRIES)

(* Hash arrays from a name to its element of \FILEFNS, and to its form in the old compiled file.)
(SPECVARS \FILESOURCES \OLDCODE)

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
       T or EXPRS for those that are now interpreted, CHANGES or ALL.  With neither CFILE nor FNS, it is
       RECOMPILEDEFAULT.)
    (\FILE.ASKANDCOMPILE PFILE NIL CFILE FNS NIL)))

(BRECOMPILE
  (LAMBDA (FILES CFILE FNS)
    (* RECOMPILE for what BCOMPL made.  A block is compiled again if any function of it must be.)
    (\FILE.ASKANDCOMPILE FILES NIL CFILE FNS T)))

(\FILE.ASKANDCOMPILE
  (LAMBDA (FILES OUTPUT OLD FNS BLOCKSP)
    (COMPSET T)
    (PROG1 (\FILE.COMPILE (MKLIST FILES) OUTPUT OLD (OR FNS (AND (NULL OLD) RECOMPILEDEFAULT)) BLOCKSP)
           (\COMPILE.CLOSELISTING))))

(\FILE.COMPILE
  (LAMBDA (FILES OUTPUT OLD FNS BLOCKSP)
    (LET ((NLAMA NLAMA) (NLAML NLAML) (LAMS LAMS) (SPECVARS SPECVARS) (LOCALVARS LOCALVARS)
          (DONTCOMPILEFNS DONTCOMPILEFNS) (\FILESOURCES (LIST (HARRAY 100))) (\OLDCODE (LIST (HARRAY 100)))
          \FILENAMES \LOADING \FILEFNS \FILEBLOCKS \FILEFIRST \FILEFORMS \FILECHANGES \KNOWNFNS \UNSETTLED)
      (SETQ FILES (MAPCAR FILES (FUNCTION (LAMBDA (FILE)
                                            (\WITHINPUT (OR (FINDFILE FILE T) FILE) '\READFORMS
                                                        '\FILE.SCAN)))))
      (SETQ \FILENAMES FILES)
      (OR OUTPUT (SETQ OUTPUT (PACKFILENAME 'NAME (FILENAMEFIELD (CAR FILES) 'NAME) 'EXTENSION COMPILE.EXT)))
      (AND (NEQ FNS 'ALL)
           (OR OLD (SETQ OLD (INFILEP OUTPUT)))
           (\WITHINPUT OLD '\READFORMS '\FILE.KEEPCODE))
      (SETQ \FILEFNS (DREVERSE \FILEFNS))
      (SETQ \FILEBLOCKS (AND BLOCKSP (DREVERSE \FILEBLOCKS)))
      (\DECLARE.TYPES \FILEFNS)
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
          ((EQ (CAR ENTRY) '*))
          ((GETHASH (CAR ENTRY) \FILESOURCES)
           (RPLACD (GETHASH (CAR ENTRY) \FILESOURCES) (\ENTRYDEFINITION ENTRY)))
          (T (SETQ \FILEFNS (CONS (CONS (CAR ENTRY) (\ENTRYDEFINITION ENTRY)) \FILEFNS))
             (PUTHASH (CAR ENTRY) (CAR \FILEFNS) \FILESOURCES)))))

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
    (AND (\COMPILEDNAME FORM) (PUTHASH (\COMPILEDNAME FORM) FORM \OLDCODE))))

(\COMPILEDNAME
  (LAMBDA (FORM)
    (* The function or block that this form of a compiled file defines, or NIL.)
    (AND (EQ (CAR (LISTP FORM)) '\LOADCODE) (CODEFORM.NAME FORM))))

(\FILE.WRITE
  (LAMBDA (LCFIL JOB)
    (* JOB is the functions to compile, as RECOMPILE takes them, and then the names of the source files.)
    (LET ((FNS (CAR JOB))
          (\OUTPUT T)
          (NOFIXFNSLST (APPEND NLAMA NLAML NOFIXFNSLST))
          (NOFIXVARSLST (APPEND (MAPCONC \FILEFORMS (FUNCTION (LAMBDA (FORM)
                                                                (AND (MEMB (CAR FORM)
                                                                           '(RPAQ RPAQQ RPAQ? SETQ))
                                                                     (LIST (CADR FORM))))))
                                NOFIXVARSLST))
          (DWIMIFYCOMPFLG (OR DWIMIFYCOMPFLG
                              (EQMEMB 'CLISP (GETPROP (FILENAMEFIELD (CADR JOB) 'NAME) 'FILETYPE))))
          (DONE (LIST (HARRAY 100))))
      (\COMPILE.WRITE `(FILECREATED ,(DATE) (,COMPILEHEADER ,@(CDR JOB))))
      (MAPC (DREVERSE \FILEFIRST) (FUNCTION \COMPILE.WRITE))
      (MAPC \FILEBLOCKS (FUNCTION (LAMBDA (BLOCK)
                                    (MAPC (\FILE.BLOCK BLOCK FNS)
                                          (FUNCTION (LAMBDA (NAME) (PUTHASH NAME T DONE)))))))
      (MAPC \FILEFNS
            (FUNCTION (LAMBDA (SOURCE) (OR (GETHASH (CAR SOURCE) DONE) (\FILE.FUNCTION (CAR SOURCE) FNS)))))
      (\COMPILE.SETTLE)
      (MAPC (DREVERSE (CONS 'STOP \FILEFORMS)) (FUNCTION \COMPILE.WRITE))
      LCFIL)))

(\FILE.FUNCTION
  (LAMBDA (NAME FNS)
    (OR (MEMB NAME DONTCOMPILEFNS)
        (\FILE.COPY NAME (LIST NAME) FNS)
        (LET ((\ERRORPLACE (\FILE.PLACE NAME))) (COMPILE1 NAME (\FILE.SOURCE NAME))))))

(\FILE.PLACE
  (LAMBDA (NAME)
    (* What the message of an error is to say of where it happened.)
    (LIST "while compiling " NAME (LIST '\FILE.LINEOF (KWOTE NAME)))))

(\FILE.LINEOF
  (LAMBDA (NAME)
    (* On a terminal, or for a file of the command line: where the function's source begins.)
    (PROG ((FILES (AND (OR \TERMINAL \FROMCOMMANDLINE) \FILENAMES)) PLACE)
      LP  (OR FILES (RETURN ""))
          (OR (SETQ PLACE (ASSOC NAME (\FUNCTIONPLACES (CAR FILES))))
              (PROGN (SETQ FILES (CDR FILES)) (GO LP)))
          (RETURN (CONCAT ", at " (\WITHINPUT (CAR FILES) '\FILEPLACE (CDR PLACE)))))))

(\FILE.COPY
  (LAMBDA (NAME MEMBERS FNS)
    (* Copy the old code of NAME, unless there is none or FNS calls for one of its MEMBERS.  True if it is
       copied.)
    (AND (GETHASH NAME \OLDCODE)
         (NOTANY MEMBERS (FUNCTION (LAMBDA (FN)
                                     (SELECTQ FNS
                                       ((T EXPRS) (EXPRP FN))
                                       (CHANGES (EDITFINDP \FILECHANGES FN))
                                       (EQMEMB FN FNS)))))
         (PROGN (PRIN2 NAME T T)
                (PRIN1 ", " T)
                (\COMPILE.WRITECODE (GETHASH NAME \OLDCODE))
                T))))

(\FILE.SOURCE
  (LAMBDA (NAME)
    (COND ((AND \FILEFNS (CDR (GETHASH NAME \FILESOURCES))))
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
          (LINKFNS LINKFNS) (NOLINKFNS NOLINKFNS) BLKAPPLYFNS \ENTRIES)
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
      ((LINKFNS NOLINKFNS) (SET VAR (OR (EQ VALUE T) (APPEND (LISTP VALUE) (LISTP (EVAL VAR))))))
      NIL)))

(BLOCKCOMPILE
  (LAMBDA (BLKNAME BLKFNS ENTRIES FLG)
    (* Compile BLKFNS as the block BLKNAME, of which only the ENTRIES can be called from outside.)
    (COMPSET)
    (LET ((NLAMA NLAMA) (NLAML NLAML) (SPECVARS (LISTP SPECVARS)) (LOCALVARS T)
          \FILEFNS \KNOWNFNS \UNSETTLED)
      (\BLOCK.COMPILE BLKNAME (OR BLKFNS (LIST BLKNAME)) ENTRIES)
      (\COMPILE.SETTLE))
    (OR FLG (\COMPILE.CLOSE))
    (OR ENTRIES BLKNAME)))

(\BLOCK.COMPILE
  (LAMBDA (NAME MEMBERS ENTRIES)
    (* The block is compiled twice.  The first time finds the variables that it uses freely.)
    (OR ENTRIES (SETQ ENTRIES (LIST NAME)))
    (LET ((\RENAMES (LIST (HARRAY (ITIMES 3 (ADD1 (LENGTH MEMBERS)))))) (SPECVARS SPECVARS) SOURCES \INNERFNS)
      (MAPC MEMBERS (FUNCTION (LAMBDA (FN) (PUTHASH FN T \RENAMES))))
      (MAPC (APPEND ENTRIES BLKAPPLYFNS)
            (FUNCTION (LAMBDA (FN) (OR (GETHASH FN \RENAMES) (ERROR FN "NOT ON BLKFNS." T)))))
      (AND (CDR ENTRIES) (MEMB NAME ENTRIES) (ERROR NAME "CAN'T BE BOTH AN ENTRY AND THE BLOCK NAME." T))
      (MAPC (APPEND ENTRIES RETFNS) (FUNCTION (LAMBDA (FN) (AND (GETHASH FN \RENAMES) (\BLOCK.NAME FN FN)))))
      (SETQ \INNERFNS (SUBSET MEMBERS (FUNCTION (LAMBDA (FN) (EQ (GETHASH FN \RENAMES) T)))))
      (MAPC \INNERFNS (FUNCTION (LAMBDA (FN) (\BLOCK.NAME FN (PACK* NAME "/" FN)))))
      (SETQ SOURCES (MAPCAR MEMBERS (FUNCTION (LAMBDA (FN) (CONS FN (\FILE.SOURCE FN))))))
      (\DECLARE.TYPES SOURCES)
      (LET ((\MESSAGEHOOK 'NILL) (FREE SPECVARS))
        (MAPC SOURCES (FUNCTION (LAMBDA (SOURCE)
                                  (MAPC (\BLOCK.UNITS SOURCE)
                                        (FUNCTION (LAMBDA (UNIT)
                                                    (SETQ FREE (\DECLARE.WITH FREE (LAPUNIT.FREE UNIT)))))))))
        (SETQ SPECVARS FREE))
      (\COMPILE.DELIVER NAME
                        (MAPCONC (COND ((GETHASH NAME \RENAMES) SOURCES)
                                       (T
                                        `(,@SOURCES (,NAME LAMBDA ($$ENTRY $$ARGS) (APPLY $$ENTRY $$ARGS)))))
                                 (FUNCTION (LAMBDA (SOURCE)
                                             (MAPCAR (\BLOCK.UNITS SOURCE) (FUNCTION \COMPILE.ASSEMBLE)))))
                        SOURCES))))

(\BLOCK.NAME
  (LAMBDA (FN NAME)
    (PUTHASH FN NAME \RENAMES)
    (PUTHASH NAME NAME \RENAMES)))

(\BLOCK.UNITS
  (LAMBDA (SOURCE)
    (LET* ((NAME (\RENAMED (CAR SOURCE)))
           (\NAMEDFRAMES (EQ NAME (CAR SOURCE)))
           (\ERRORPLACE (\FILE.PLACE (CAR SOURCE))))
      (\COMPILE.UNITS NAME (CDR SOURCE)))))

(BLKAPPLY
  (LAMBDA (FN ARGS)
    (* APPLY.  Within a block, FN may also be one of the block's own functions.)
    (APPLY FN ARGS)))

(BLOCK:
  (NLAMBDA DECLARATION
    (* Declares a block to BCOMPL, and does nothing when it is evaluated.)
    NIL)))

(MOVD 'APPLY* 'BLKAPPLY*)
STOP
