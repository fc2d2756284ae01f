<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.wellposed</groupId>
    <artifactId>wellposed-parent</artifactId>
    <version>0.1.0-SNAPSHOT</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>wellposed-models</artifactId>
  <name>Wellposed models</name>
  <description>Worked applications.</description>

  <dependencies>
    <dependency>
      <groupId>io.wellposed</groupId>
      <artifactId>wellposed-reactive</artifactId>
    </dependency>
    <dependency>
      <groupId>org.ejml</groupId>
      <artifactId>ejml-dsparse</artifactId>
      <version>0.46.1</version>
    </dependency>
  </dependencies>

  <profiles>
    <profile>
      <id>checks</id>
      <activation>
        <property>
          <name>!quick</name>
        </property>
      </activation>
      <dependencies>
        <dependency>
          <groupId>io.wellposed</groupId>
          <artifactId>wellposed-core</artifactId>
          <type>test-jar</type>
        </dependency>
        <dependency>
          <groupId>us.hebi.matlab.mat</groupId>
          <artifactId>mfl-core</artifactId>
          <scope>test</scope>
        </dependency>
      </dependencies>
    </profile>
  </profiles>
</project>
