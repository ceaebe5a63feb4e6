(* Global resources: scratch data that is made once and then lent out. A resource's name is a variable, which
   holds the instance while nobody is using it. The form that makes another is its definition as the type
   GLOBALRESOURCES.

     (GLOBALRESOURCE (name ...) form ...)    in the forms, each name stands for an instance
     (RESOURCECONTEXT (name ...) form ...)   the same, but the forms take and give back the instances:
     (GETRESOURCE name)  (FREERESOURCE name)
     (RELEASERESOURCE name form ...)         gives it back while the forms are evaluated)

(SETQ GLOBAL.RESOURCES NIL)

(DEFINEQ

(\RESOURCECONTEXT
  (LAMBDA (NAMES FORMS)
    (LET ((VARIABLES (for NAME in NAMES collect (PACK* "$$" NAME))))
      `((LAMBDA ,VARIABLES
          ,@(\SUBSTFORMS (MAP2CAR NAMES VARIABLES (FUNCTION CONS)) (\WALKEDALL (COPY FORMS))))))))

(\RESOURCEMOVE
  (LAMBDA (NAME TAKEFLG)
    (* The form that takes the instance from its variable, or puts it back. NAME may have been replaced
       already by the variable of its context.)
    (AND (STRPOS "$$" NAME 1 NIL T) (SETQ NAME (SUBATOM NAME 3)))
    (COND (TAKEFLG `(SETQ ,(PACK* "$$" NAME)
                          (PROG1 (OR (\SPARERESOURCE ',NAME) ,(GETDEF NAME 'GLOBALRESOURCES))
                                 (SETTOPVAL ',NAME NIL))))
          (T `(SETTOPVAL ',NAME ,(PACK* "$$" NAME))))))

(\SPARERESOURCE
  (LAMBDA (NAME)
    (* Run by GETRESOURCE.)
    (AND (NEQ (GETTOPVAL NAME) 'NOBIND) (GETTOPVAL NAME))))

(\RESOURCEDEF
  (LAMBDA (NAME)
    (CDR (ASSOC NAME GLOBAL.RESOURCES))))

(\PUTRESOURCE
  (LAMBDA (NAME TYPE FORM)
    (* Without FORM, as DELDEF calls it, it deletes the definition.)
    (\SETENTRY 'GLOBAL.RESOURCES NAME FORM (NULL FORM))))

(\RESOURCECOMS
  (LAMBDA (ITEMS)
    (* An item of the command is a name, or a name and its form.)
    (for ITEM in ITEMS bind NAME
       join (SETQ NAME (\BINDING.NAME ITEM))
            `((VARS (,NAME))
              (GLOBALVARS ,NAME)
              (DECLARE: DOEVAL@COMPILE DONTCOPY
                        (P (PUTDEF ',NAME 'GLOBALRESOURCES
                                   ',(COND ((LISTP ITEM) (CADR ITEM))
                                      (T (GETDEF NAME 'GLOBALRESOURCES))))))))))

(\GLOBALRESOURCE
  (LAMBDA (NAMES FORMS)
    `(RESOURCECONTEXT ,NAMES
                      ,@(for NAME in NAMES collect (LIST 'GETRESOURCE NAME))
                      (PROG1 (PROGN ,@FORMS) ,@(for NAME in NAMES collect (LIST 'FREERESOURCE NAME))))))
)

(DEFLIST '((RESOURCECONTEXT (X (\RESOURCECONTEXT (MKLIST (CAR X)) (CDR X))))
           (GETRESOURCE (X (\RESOURCEMOVE (CAR X) T)))
           (FREERESOURCE (X (\RESOURCEMOVE (CAR X))))
           (RELEASERESOURCE ((NAME . FORMS) (FREERESOURCE NAME) (PROG1 (PROGN . FORMS) (GETRESOURCE NAME))))
           (GLOBALRESOURCE (X (\GLOBALRESOURCE (MKLIST (CAR X)) (CDR X)))))
         'MACRO)

(LET ((FILEPKGFLG NIL))
  (FILEPKGTYPE 'GLOBALRESOURCES 'DESCRIPTION "global resources" 'GETDEF '\RESOURCEDEF 'PUTDEF '\PUTRESOURCE
               'DELDEF '\PUTRESOURCE)
  (FILEPKGCOM 'GLOBALRESOURCES 'MACRO '(X (COMS * (\RESOURCECOMS 'X)))))
