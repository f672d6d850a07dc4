CREATE TABLE dept (id int NOT NULL PRIMARY KEY, title varchar(40) NOT NULL, boss int);
CREATE TABLE person (
  id int NOT NULL PRIMARY KEY, name varchar(40) NOT NULL, email varchar(80) UNIQUE, dept int, born date, tags varchar(200));
CREATE TABLE profile (person int NOT NULL PRIMARY KEY, bio varchar(200));
CREATE TABLE orders (
  id int NOT NULL PRIMARY KEY, person int NOT NULL, placed date NOT NULL, total decimal(9,2), state char(1));
CREATE TABLE label (id int NOT NULL, lang varchar(5) NOT NULL, caption varchar(80), PRIMARY KEY (id, lang));
CREATE TABLE price (item int NOT NULL, version int NOT NULL, amount decimal(9,2), PRIMARY KEY (item, version));
