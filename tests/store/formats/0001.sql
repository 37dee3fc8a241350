-- A database in format 0001, with invented data in every table. Never edit it.
BEGIN TRANSACTION;
CREATE TABLE alembic_version (
	version_num VARCHAR(32) NOT NULL, 
	CONSTRAINT alembic_version_pkc PRIMARY KEY (version_num)
);
INSERT INTO "alembic_version" VALUES('0001');
CREATE TABLE budgets (
	id INTEGER NOT NULL, 
	name TEXT NOT NULL, 
	"key" TEXT NOT NULL, 
	amount TEXT NOT NULL, 
	CONSTRAINT pk_budgets PRIMARY KEY (id), 
	CONSTRAINT uq_budgets_key UNIQUE ("key")
);
INSERT INTO "budgets" VALUES(1,'FY27','fy27','100');
INSERT INTO "budgets" VALUES(2,'spare','spare','0.5');
CREATE TABLE departments (
	version_id INTEGER NOT NULL, 
	position INTEGER NOT NULL, 
	name TEXT NOT NULL, 
	min_picks INTEGER, 
	max_picks INTEGER, 
	min_spend TEXT, 
	max_spend TEXT, 
	CONSTRAINT pk_departments PRIMARY KEY (version_id, position), 
	CONSTRAINT fk_departments_list_versions FOREIGN KEY(version_id) REFERENCES list_versions (id) ON DELETE CASCADE
);
INSERT INTO "departments" VALUES(1,0,'IT',NULL,NULL,NULL,NULL);
INSERT INTO "departments" VALUES(1,1,'Sales',NULL,NULL,NULL,NULL);
INSERT INTO "departments" VALUES(2,0,'IT',1,NULL,'10','90.25');
INSERT INTO "departments" VALUES(2,1,'Sales',NULL,NULL,NULL,NULL);
INSERT INTO "departments" VALUES(3,0,'IT',1,NULL,'10','90.25');
INSERT INTO "departments" VALUES(3,1,'Sales',NULL,NULL,NULL,NULL);
INSERT INTO "departments" VALUES(4,0,'All projects',NULL,NULL,NULL,NULL);
CREATE TABLE list_versions (
	id INTEGER NOT NULL, 
	list_id INTEGER NOT NULL, 
	number INTEGER NOT NULL, 
	created TEXT NOT NULL, 
	origin TEXT NOT NULL, 
	digest TEXT NOT NULL, 
	projects INTEGER NOT NULL, 
	departments INTEGER NOT NULL, 
	cost TEXT NOT NULL, 
	benefit TEXT, 
	columns JSON NOT NULL, 
	extra_columns JSON NOT NULL, 
	sources JSON NOT NULL, 
	rules JSON NOT NULL, 
	ids_generated INTEGER NOT NULL, 
	CONSTRAINT pk_list_versions PRIMARY KEY (id), 
	CONSTRAINT fk_list_versions_lists FOREIGN KEY(list_id) REFERENCES lists (id) ON DELETE CASCADE, 
	CONSTRAINT uq_list_versions_list_id_number UNIQUE (list_id, number)
);
INSERT INTO "list_versions" VALUES(1,1,1,'2026-12-21T12:15:37+00:00','imported round.csv','9a7d9b324e12f32558985ece065d6c896f026753111bd3b8f814c8fad142e730',6,2,'210','280.5','{"id": ["ID"], "department": ["Department"], "name": ["Project"], "cost": ["Cost"], "benefit": ["Benefit"]}','["Staff", "Sponsor", "Must"]','[{"name": "round.csv", "path": null, "sha256": "ab656ff44d90750b0cbd305fabe0f9ddaeae0217166217e09564c42d6f1eccf4"}]','[{"kind": "force", "project": "B3"}]',0);
INSERT INTO "list_versions" VALUES(2,1,2,'2026-12-21T12:15:37+00:00','set the rules of IT','cf6321afed9a27d47efa51c222d48d766d4554e6c0e79490864e07a6222c7092',6,2,'210','280.5','{"id": ["ID"], "department": ["Department"], "name": ["Project"], "cost": ["Cost"], "benefit": ["Benefit"]}','["Staff", "Sponsor", "Must"]','[{"name": "round.csv", "path": null, "sha256": "ab656ff44d90750b0cbd305fabe0f9ddaeae0217166217e09564c42d6f1eccf4"}]','[{"kind": "force", "project": "B3"}]',0);
INSERT INTO "list_versions" VALUES(3,1,3,'2026-12-21T12:15:37+00:00','added Cables (P0001)','b5f08c2edecd7ecf20ad856aa32a01d34b9fc3db4acfa4b62e32db9a12885528',7,2,'215','289.5','{"id": ["ID"], "department": ["Department"], "name": ["Project"], "cost": ["Cost"], "benefit": ["Benefit"]}','["Staff", "Sponsor", "Must"]','[{"name": "round.csv", "path": null, "sha256": "ab656ff44d90750b0cbd305fabe0f9ddaeae0217166217e09564c42d6f1eccf4"}]','[{"kind": "force", "project": "B3"}]',1);
INSERT INTO "list_versions" VALUES(4,2,1,'2026-12-21T12:15:38+00:00','imported plain.csv','c00b1c4e06a8a8e47f25aa0ee73017ed98da90709b23b8c824530bd09c141919',2,1,'12',NULL,'{"name": ["Project"], "cost": ["Cost"]}','[]','[{"name": "plain.csv", "path": null, "sha256": "c267fd0944c8f77caa2f7d4a76a4e2e961549956893e3d3a46c673c990dd0807"}]','[]',2);
CREATE TABLE lists (
	id INTEGER NOT NULL, 
	name TEXT NOT NULL, 
	"key" TEXT NOT NULL, 
	CONSTRAINT pk_lists PRIMARY KEY (id), 
	CONSTRAINT uq_lists_key UNIQUE ("key")
);
INSERT INTO "lists" VALUES(1,'round','round');
INSERT INTO "lists" VALUES(2,'plain','plain');
CREATE TABLE projects (
	version_id INTEGER NOT NULL, 
	position INTEGER NOT NULL, 
	code TEXT NOT NULL, 
	department INTEGER NOT NULL, 
	name TEXT NOT NULL, 
	cost TEXT NOT NULL, 
	benefit TEXT, 
	extra JSON, 
	file TEXT, 
	sheet TEXT, 
	"row" INTEGER, 
	CONSTRAINT pk_projects PRIMARY KEY (version_id, position), 
	CONSTRAINT fk_projects_departments FOREIGN KEY(version_id, department) REFERENCES departments (version_id, position) ON DELETE CASCADE
);
INSERT INTO "projects" VALUES(1,0,'A1',0,'Servers','60.25','80','[["3"], "Board", null]','round.csv',NULL,2);
INSERT INTO "projects" VALUES(1,1,'A2',0,'Laptops','30','50','[["1"], null, null]','round.csv',NULL,3);
INSERT INTO "projects" VALUES(1,2,'A3',0,'Wi-Fi für Gäste','10','30.5','[["0.5"], "007", null]','round.csv',NULL,4);
INSERT INTO "projects" VALUES(1,3,'B1',1,'Portal','69.75','100','[["4"], "Board", null]','round.csv',NULL,5);
INSERT INTO "projects" VALUES(1,4,'B2',1,'Fair','40','-5','[["1"], null, null]','round.csv',NULL,6);
INSERT INTO "projects" VALUES(1,5,'B3',1,'=Samples','0','25','[null, null, "yes"]','round.csv',NULL,7);
INSERT INTO "projects" VALUES(2,0,'A1',0,'Servers','60.25','80','[["3"], "Board", null]','round.csv',NULL,2);
INSERT INTO "projects" VALUES(2,1,'A2',0,'Laptops','30','50','[["1"], null, null]','round.csv',NULL,3);
INSERT INTO "projects" VALUES(2,2,'A3',0,'Wi-Fi für Gäste','10','30.5','[["0.5"], "007", null]','round.csv',NULL,4);
INSERT INTO "projects" VALUES(2,3,'B1',1,'Portal','69.75','100','[["4"], "Board", null]','round.csv',NULL,5);
INSERT INTO "projects" VALUES(2,4,'B2',1,'Fair','40','-5','[["1"], null, null]','round.csv',NULL,6);
INSERT INTO "projects" VALUES(2,5,'B3',1,'=Samples','0','25','[null, null, "yes"]','round.csv',NULL,7);
INSERT INTO "projects" VALUES(3,0,'A1',0,'Servers','60.25','80','[["3"], "Board", null]','round.csv',NULL,2);
INSERT INTO "projects" VALUES(3,1,'A2',0,'Laptops','30','50','[["1"], null, null]','round.csv',NULL,3);
INSERT INTO "projects" VALUES(3,2,'A3',0,'Wi-Fi für Gäste','10','30.5','[["0.5"], "007", null]','round.csv',NULL,4);
INSERT INTO "projects" VALUES(3,3,'B1',1,'Portal','69.75','100','[["4"], "Board", null]','round.csv',NULL,5);
INSERT INTO "projects" VALUES(3,4,'B2',1,'Fair','40','-5','[["1"], null, null]','round.csv',NULL,6);
INSERT INTO "projects" VALUES(3,5,'B3',1,'=Samples','0','25','[null, null, "yes"]','round.csv',NULL,7);
INSERT INTO "projects" VALUES(3,6,'P0001',0,'Cables','5','9',NULL,NULL,NULL,NULL);
INSERT INTO "projects" VALUES(4,0,'P0001',0,'Roof','5',NULL,NULL,'plain.csv',NULL,2);
INSERT INTO "projects" VALUES(4,1,'P0002',0,'Lift','7',NULL,NULL,'plain.csv',NULL,3);
CREATE TABLE reports (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, 
	run_id INTEGER NOT NULL, 
	kind TEXT NOT NULL, 
	file_name TEXT NOT NULL, 
	created TEXT NOT NULL, 
	size INTEGER NOT NULL, 
	sha256 TEXT NOT NULL, 
	content BLOB NOT NULL, 
	CONSTRAINT fk_reports_runs FOREIGN KEY(run_id) REFERENCES runs (id) ON DELETE CASCADE
);
INSERT INTO "reports" VALUES(1,1,'run','first.csv','2026-12-21T12:15:38+00:00',372,'c18f2b2fcba9b0c84b52f038df9652b0e3c118f4bc876364a6cc9a4dd64dae59',X'EFBBBF224944222C224465706172746D656E74222C2250726F6A656374222C22436F7374222C2242656E65666974222C2253656C6563746564222C225374616666222C2253706F6E736F72222C224D757374220D0A224131222C224954222C2253657276657273222C36302E32352C38302C226E6F222C332C22426F617264222C22220D0A224132222C224954222C224C6170746F7073222C33302C35302C22796573222C312C22222C22220D0A224133222C224954222C2257692D46692066C3BC722047C3A4737465222C31302C33302E352C226E6F222C302E352C22303037222C22220D0A224231222C2253616C6573222C22506F7274616C222C36392E37352C3130302C22796573222C342C22426F617264222C22220D0A224232222C2253616C6573222C2246616972222C34302C2D352C226E6F222C312C22222C22220D0A224233222C2253616C6573222C22273D53616D706C6573222C302C32352C22796573222C22222C22222C22796573220D0A');
CREATE TABLE runs (
	id INTEGER NOT NULL, 
	scenario_id INTEGER NOT NULL, 
	number INTEGER NOT NULL, 
	version_id INTEGER NOT NULL, 
	created TEXT NOT NULL, 
	program_version TEXT NOT NULL, 
	budget TEXT NOT NULL, 
	budget_name TEXT, 
	maximize TEXT NOT NULL, 
	rules JSON NOT NULL, 
	time_limit DOUBLE NOT NULL, 
	seconds DOUBLE NOT NULL, 
	status TEXT NOT NULL, 
	engine TEXT NOT NULL, 
	cost TEXT, 
	benefit TEXT, 
	objective TEXT, 
	bound TEXT, 
	proof JSON, 
	"conflict" JSON, 
	habit JSON, 
	without_picks JSON, 
	notes JSON NOT NULL, 
	CONSTRAINT pk_runs PRIMARY KEY (id), 
	CONSTRAINT fk_runs_scenarios FOREIGN KEY(scenario_id) REFERENCES scenarios (id) ON DELETE CASCADE, 
	CONSTRAINT fk_runs_list_versions FOREIGN KEY(version_id) REFERENCES list_versions (id), 
	CONSTRAINT uq_runs_scenario_id_number UNIQUE (scenario_id, number)
);
INSERT INTO "runs" VALUES(1,1,1,1,'2026-12-21T12:15:37+00:00','0.1.0','100','FY27','benefit','[{"kind": "force", "project": "B3"}, {"kind": "picks", "minimum": 1, "maximum": 2, "department": null}]',60.0,0.0181224440002552,'optimal','ranking','99.75','175','175','175','{"price": "1.43369", "price_bound": "191.522", "room": "16.0215", "departments": [{"department": "IT", "ranked": 5, "depth": null}, {"department": "Sales", "ranked": 2, "depth": null}], "split_on": []}',NULL,'{"cost": "40", "objective": "105.5", "proven": true}','{"cost": "99.75", "objective": "175", "proven": true}','[]');
INSERT INTO "runs" VALUES(2,2,1,3,'2026-12-21T12:15:38+00:00','0.1.0','120',NULL,'benefit','[{"kind": "min-spend", "department": "IT", "amount": "10"}, {"kind": "max-spend", "department": "IT", "amount": "90.25"}, {"kind": "picks", "minimum": 1, "maximum": 2, "department": "Sales"}, {"kind": "picks", "minimum": 1, "maximum": 3, "department": "IT"}, {"kind": "force", "project": "A3"}, {"kind": "exclude", "project": "B2"}, {"kind": "min-spend", "department": "Sales", "amount": "1"}, {"kind": "max-spend", "department": "Sales", "amount": "70"}, {"kind": "limit", "column": "Staff", "amount": "5"}, {"kind": "requires", "project": "A1", "needs": "A2"}, {"kind": "at-most-one", "projects": ["A1", "B1"]}, {"kind": "together", "projects": ["A2", "P0001"]}]',30.0,7.71276153000144404359e-01,'optimal','milp','79.75','155.5','155.5','155.5','{"price": "1.28507", "price_bound": "221.247", "room": null, "departments": [], "split_on": []}',NULL,'{"cost": "79.75", "objective": "155.5", "proven": true}','{"cost": "79.75", "objective": "155.5", "proven": true}','[]');
INSERT INTO "runs" VALUES(3,1,2,3,'2026-12-21T12:15:38+00:00','0.1.0','5',NULL,'benefit','[{"kind": "force", "project": "B3"}, {"kind": "min-spend", "department": "IT", "amount": "10"}, {"kind": "max-spend", "department": "IT", "amount": "90.25"}, {"kind": "picks", "minimum": 1, "maximum": 2, "department": null}, {"kind": "force", "project": "A1"}]',60.0,6.07660000241594389081e-04,'infeasible','ranking',NULL,NULL,NULL,NULL,NULL,'{"rules": [{"kind": "min-spend", "department": "IT", "amount": "10"}], "with_budget": true, "minimal": true, "summary": "This rule needs 10, which is 5 more than the budget.", "details": ["IT must spend at least 10"], "repairs": [{"text": "Raise the budget to 60.25, the least that meets every rule.", "budget": "60.25", "add": null, "drop": null}], "minimum_budget": "60.25"}',NULL,NULL,'[]');
INSERT INTO "runs" VALUES(4,1,3,3,'2026-12-21T12:15:38+00:00','0.1.0','100','FY27','benefit','[{"kind": "force", "project": "B3"}, {"kind": "min-spend", "department": "IT", "amount": "10"}, {"kind": "max-spend", "department": "IT", "amount": "90.25"}, {"kind": "picks", "minimum": 1, "maximum": 2, "department": null}, {"kind": "force", "project": "A1"}]',60.0,2.17633600004774052649e-03,'optimal','ranking','90.25','155','155','155','{"price": "1.43369", "price_bound": "178.152", "room": "22.6523", "departments": [{"department": "IT", "ranked": 4, "depth": null}, {"department": "Sales", "ranked": 2, "depth": "62.3477"}], "split_on": []}',NULL,'{"cost": "70.25", "objective": "135.5", "proven": true}','{"cost": "90.25", "objective": "155", "proven": true}','[]');
INSERT INTO "runs" VALUES(5,3,1,4,'2026-12-21T12:15:38+00:00','0.1.0','6',NULL,'count','[]',60.0,1.27850499984560883603e-03,'optimal','ranking','5',NULL,'1','1','{"price": "0.142857", "price_bound": "1.14286", "room": "0", "departments": [{"department": "All projects", "ranked": 1, "depth": "0"}], "split_on": []}',NULL,'{"cost": "5", "objective": "1", "proven": true}',NULL,'[]');
CREATE TABLE scenarios (
	id INTEGER NOT NULL, 
	name TEXT NOT NULL, 
	"key" TEXT NOT NULL, 
	list_id INTEGER NOT NULL, 
	budget_id INTEGER, 
	budget TEXT, 
	maximize TEXT NOT NULL, 
	time_limit DOUBLE NOT NULL, 
	rules JSON NOT NULL, 
	table_rules JSON NOT NULL, 
	table_path TEXT, 
	waived JSON NOT NULL, 
	CONSTRAINT pk_scenarios PRIMARY KEY (id), 
	CONSTRAINT ck_scenarios_one_budget CHECK ((budget_id IS NULL) <> (budget IS NULL)), 
	CONSTRAINT fk_scenarios_budgets FOREIGN KEY(budget_id) REFERENCES budgets (id), 
	CONSTRAINT fk_scenarios_lists FOREIGN KEY(list_id) REFERENCES lists (id), 
	CONSTRAINT uq_scenarios_key UNIQUE ("key")
);
INSERT INTO "scenarios" VALUES(1,'base','base',1,1,NULL,'benefit',60.0,'[{"kind": "picks", "minimum": 1, "maximum": 2, "department": null}, {"kind": "force", "project": "A1"}]','[]',NULL,'[]');
INSERT INTO "scenarios" VALUES(2,'every rule','every rule',1,NULL,'120','benefit',30.0,'[{"kind": "picks", "minimum": 1, "maximum": 3, "department": "IT"}, {"kind": "force", "project": "A3"}, {"kind": "exclude", "project": "B2"}, {"kind": "min-spend", "department": "Sales", "amount": "1"}, {"kind": "max-spend", "department": "Sales", "amount": "70"}, {"kind": "limit", "column": "Staff", "amount": "5"}, {"kind": "requires", "project": "A1", "needs": "A2"}, {"kind": "at-most-one", "projects": ["A1", "B1"]}, {"kind": "together", "projects": ["A2", "P0001"]}]','[{"kind": "picks", "minimum": 1, "maximum": 2, "department": "Sales"}]','table.csv','[{"kind": "force", "project": "B3"}]');
INSERT INTO "scenarios" VALUES(3,'plain','plain',2,NULL,'6','count',60.0,'[]','[]',NULL,'[]');
CREATE TABLE selections (
	run_id INTEGER NOT NULL, 
	position INTEGER NOT NULL, 
	version_id INTEGER NOT NULL, 
	CONSTRAINT pk_selections PRIMARY KEY (run_id, position), 
	CONSTRAINT fk_selections_runs FOREIGN KEY(run_id) REFERENCES runs (id) ON DELETE CASCADE, 
	CONSTRAINT fk_selections_projects FOREIGN KEY(version_id, position) REFERENCES projects (version_id, position)
);
INSERT INTO "selections" VALUES(1,1,1);
INSERT INTO "selections" VALUES(1,3,1);
INSERT INTO "selections" VALUES(1,5,1);
INSERT INTO "selections" VALUES(2,2,3);
INSERT INTO "selections" VALUES(2,3,3);
INSERT INTO "selections" VALUES(2,5,3);
INSERT INTO "selections" VALUES(4,0,3);
INSERT INTO "selections" VALUES(4,1,3);
INSERT INTO "selections" VALUES(4,5,3);
INSERT INTO "selections" VALUES(5,0,4);
CREATE INDEX ix_projects_version_id_department ON projects (version_id, department);
CREATE INDEX ix_reports_run_id ON reports (run_id);
CREATE INDEX ix_selections_version_id_position ON selections (version_id, position);
DELETE FROM "sqlite_sequence";
INSERT INTO "sqlite_sequence" VALUES('reports',1);
COMMIT;
